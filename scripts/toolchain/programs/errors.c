/* Errors that students often make. Clang stops after twenty, so more-errors.c has others. */
#include <stdio.h>
#include <stdlib.h>
#include <ucontext.h>

struct task { int id; struct task *next; ucontext_t context; };
struct later;
void yield(int ticks);
void yield(void) {}
int count = 1;
int count = 2;
int start = rand();

int main(void) {
  struct task task, *pointer = &task;
  struct later incomplete;
  task_t unknown;
  const int fixed = 1;
  char name[8];
  pointer.id = 1;
  task->id = 2;
  task.nxet = NULL;
  pointer->context.uc_stak.ss_size = 1;
  fixed = 2;
  name = "main";
  swapcontext(task.context, &task.context);
  getcontext();
  prinft("%d\n", cuont);
  if (task == task) break;
  goto nowhere;
}
