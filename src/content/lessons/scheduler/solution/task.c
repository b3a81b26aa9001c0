#include "task.h"

#include <stdbool.h>
#include <stdlib.h>
#include <ucontext.h>

#include "playground.h"

struct task {
    ucontext_t context;
    void (*work)(int);
    bool finished;
    struct task *next; /* in the ready queue */
    char stack[16 * 1024];
};

ucontext_t scheduler; /* where task_run continues */
struct task *running, *front, *back;

void enqueue(struct task *task)
{
    task->next = NULL;
    if (front)
        back->next = task;
    else
        front = task;
    back = task;
    playground_ready(&task->context);
}

/* Null if the queue is empty. */
struct task *dequeue(void)
{
    struct task *task = front;
    if (task)
        front = task->next;
    return task;
}

static void start(int arg)
{
    running->work(arg);
    running->finished = true; /* and uc_link leads to the scheduler */
}

void task_create(void (*work)(int), int arg)
{
    struct task *task = calloc(1, sizeof *task);
    task->work = work;

    getcontext(&task->context);
    task->context.uc_stack.ss_sp = task->stack;
    task->context.uc_stack.ss_size = sizeof task->stack;
    task->context.uc_link = &scheduler;
    makecontext(&task->context, (void (*)(void))start, 1, arg);
    playground_name(&task->context, "task");
    enqueue(task);
}

void task_yield(void)
{
    swapcontext(&running->context, &scheduler);
}

void task_run(void)
{
    while ((running = dequeue())) {
        swapcontext(&scheduler, &running->context);
        if (running->finished)
            free(running);
        else
            enqueue(running);
    }
}
