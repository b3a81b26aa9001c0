/* The result of a last call is returned even without `return`, as it stays in its register. */
#include <stdio.h>
#include <stdlib.h>

struct node {
  int key;
  struct node *next;
};

static struct node *find(struct node *node, int key) {
  if (node->key == key)
    return node;
  else
    find(node->next, key);
}

static struct node *make(int key) {
  struct node *made = malloc(sizeof *made);
  made->key = key;
  made->next = calloc(1, sizeof *made);
}

static int twice(int number) { return 2 * number; }
static int forwards(int number) { twice(number); }
static int finish(int *unused) { return 99; }

static int cleans_up(int number) {
  int held __attribute__((cleanup(finish))) = 0;
  if (number) return number;
  return twice(4);
}

int main(void) {
  struct node last = {3}, middle = {2, &last}, first = {1, &middle};
  printf("%d %d %d %d\n", find(&first, 3)->key, forwards(21), cleans_up(5), cleans_up(0));
  printf("%d\n", make(7)->key);
  show("narrow", '!');
  twice(9);
}

void show(const char *text, char mark) { printf("%s%c\n", text, mark); }
