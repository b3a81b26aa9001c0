/* gcc evaluates arguments from the last to the first, also those that branch or hold a comma. */
#include <stdio.h>

#define SHOW(...) (n = 0, printf(__VA_ARGS__))
#define LARGER(a, b) ({ int a_ = (a), b_ = (b); a_ > b_ ? a_ : b_; })

struct pair { int first, second; };
struct one { int only; };

static int n;
static int next(void) { return ++n; }
static struct pair next_pair(void) { return (struct pair){next(), 0}; }
static struct one next_one(void) { return (struct one){next()}; }
static void pairs(struct pair a, int b, struct pair c) { printf("%d %d %d\n", a.first, b, c.first); }
static void ones(struct one a, int b, struct one c) { printf("%d %d %d\n", a.only, b, c.only); }
static void plain(int a, int b) { printf("plain %d %d\n", a, b); }
static void other(int a, int b) { printf("other %d %d\n", a, b); }
static struct { void (*call)(int, int); } table = {plain}, *chosen = &table;
static int change(void) { table.call = other; return next(); }

int main(void) {
  int yes = 1, no = 0;
  n = 0, printf("%d %d %d\n", next(), next(), yes && yes);
  n = 0, printf("%d %d %d\n", next(), yes && next() > 1, next());
  n = 0, printf("%d %d %d\n", no || next() > 2, next(), no || next() > 2);
  n = 0, printf("%d %d %d\n", yes ? next() : -1, no ? -1 : next(), next());
  n = 0, printf("%d %d\n", yes && no ? -1 : no ? -2 : next() + (yes ? next() : 0), next());
  n = 0, printf("%d %d %d\n", (next(), next()), next(), (next(), next()));
  n = 0, printf("%d %d\n", LARGER(next(), 0), LARGER(next(), 0));
  n = 0, printf("%d\n", yes && printf("%d %d\n", yes ? next() : 0, yes ? next() : 0));
  SHOW("%d %d %d\n", next(), yes ? next() : 0, next());
  n = 0, pairs(next_pair(), next(), next_pair());
  n = 0, ones(next_one(), next(), next_one());
  n = 0, chosen->call(next(), change());
  for (n = 0; n < 6 && yes;) printf("%d %d\n", n % 4 ? next() : -next(), next());

  int size = 2, grid[size][size];
  grid[1][1] = n = 0;
  printf("%d %d\n", grid[1][1] + next(), next());
  return 0;
}
