/* Functions lie in the order of the source, file after file, and libc's come after them all. */
#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef void (*function)(void);
function later_file(void), pointer_to_shared(void);
void shared(void);
void missing(void) __attribute__((weak));

static void start(void) {}
static void middle(void) {}
void end(void) {}

static function in_data[] = {end, start, middle, shared, missing};
static struct __attribute__((packed)) { char pad; function call; } packed = {0, middle};
static uintptr_t as_number = (uintptr_t)middle;
static int (*from_libc)(const char *) = puts;

int main(void) {
  uintptr_t last = (uintptr_t)end, second = (uintptr_t)middle, first = (uintptr_t)start;
  printf("%d %d %d\n", first < second, second < last, last < (uintptr_t)main);
  printf("%d %d\n", (uintptr_t)main < (uintptr_t)later_file(), later_file() != start);
  printf("%d %d %d\n", in_data[0] == end, in_data[1] == start, in_data[4] == NULL);
  printf("%d %d\n", packed.call == middle, as_number == second);
  printf("%d %d\n", in_data[3] == pointer_to_shared(), from_libc == puts);
  printf("%d\n", (uintptr_t)from_libc > (uintptr_t)shared);
  in_data[1]();
  return from_libc("called") < 0;
}
