/* This compiles, with the warnings that course code often has. */
#include <assert.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <ucontext.h>
#include <unistd.h>
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow"
#pragma GCC diagnostic pop
#pragma message("a note")
#warning not finished
#define SIZE 8
#define SIZE 16

struct node { int value; struct node *next; };
static int never_used;
static void never_called(void) {}
static implicit_int(a, b) char *b; { return a + *b; }
static int falls_off(int n) { if (n) return 1; }
static int forever(int n) { return forever(n); }
static int *escapes(void) { int local = 1; return &local; }
static void handler(void) {}
static void takes(int list[SIZE]) { printf("%d", sizeof list); return 0; }
__attribute__((deprecated("use another"), warn_unused_result)) static int old(void) { return 1; }
__attribute__((noreturn)) static void returns(void) {}

void main(int argc, char **argv) {
  int unset, unused, only_set, maybe, list[2] = {1, 2, 3};
  char small[4] = "too long", letter = 300, *text = argc;
  unsigned char *bytes = "text";
  const char *constant = "text";
  struct node *node = malloc(sizeof node), pair[2] = {1, 0, 2, 0};
  enum { READY, RUNNING, DONE } state = READY;
  ucontext_t context;
  pthread_t thread;
  only_set = 'ab';
  text = constant;
  if (argc > 1) maybe = 1;
  if (argc = 2);
  if (argc & 1 == 0 || argc && maybe) argc == 1;
  if (!argc == 1 || text == "text" || small || node == 1 || node == bytes) argc = argc;
  if (argc)
    if (maybe) argc++;
  else
    argc--;
    argc = argc++ + 1 / 0 + (1 << 40) + (2147483647 + 1) + 1.5;
  while (argc < 0);
    list[2] = unset;
  for (int i = 0, j = 0; i < 2; j++) break;
  switch (state) { case READY: case 7: break; }
  printf("%s %d %lu %p %5.2f %c %y\n", argc, text, argc, argc, argc, text);
  printf("%d %d\n", argc);
  printf("%d\n", argc, argc);
  printf(text);
  scanf("%d %s %lf %10s", argc, &small, &maybe, small);
  snprintf(small, 10, "%d", 100000);
  sprintf(small, "%s %d", "text", 1);
  strcpy(small, "too long");
  strncpy(small, text, sizeof text);
  strncat(small, text, sizeof small);
  memset(node, 0, sizeof node);
  memset(small, sizeof small, 0);
  memcpy(small, text, 10);
  makecontext(&context, falls_off, 1, (int)node);
  pthread_create(&thread, NULL, handler, (void *)argc);
  signal(SIGALRM, handler);
  free(list);
  old();
  abs(argc - 1L);
  assert(strlen(NULL) && "a reason");
  *(int *)NULL = toupper(letter) + *("text" + argc);
unused_label:
  takes(escapes());
}
