/* A thread library with one fault: unlock puts the thread that it wakes back among the waiters. */
#include <stdio.h>
#include <stdlib.h>
#include <ucontext.h>

struct thread {
    const char *name;
    enum { READY, RUNNING, BLOCKED, DONE } state;
    void (*body)(void);
    ucontext_t context;
    struct thread *next;
};
struct queue { struct thread *first, *last; };
struct lock { int is_taken; struct queue waiters; };

static struct queue run_queue;
static struct lock door;
static struct thread *current;
static ucontext_t home;

static void push(struct queue *queue, struct thread *thread) {
    thread->next = NULL;
    *(queue->first ? &queue->last->next : &queue->first) = thread;
    queue->last = thread;
}

static struct thread *pop(struct queue *queue) {
    struct thread *thread = queue->first;
    if (thread) queue->first = thread->next;
    return thread;
}

static void wait_in(struct queue *queue, int state) {
    current->state = state;
    push(queue, current);
    swapcontext(&current->context, &home); // @leave
}

static void lock(struct lock *lock) {
    while (lock->is_taken) wait_in(&lock->waiters, BLOCKED);
    lock->is_taken = 1;
}

static void unlock(struct lock *lock) {
    lock->is_taken = 0;
    struct thread *woken = pop(&lock->waiters);
    if (!woken) return;
    woken->state = READY;
    push(&lock->waiters, woken); // @wake
}

static void visitor(void) {
    lock(&door);
    wait_in(&run_queue, READY);
    unlock(&door);
}

static void passer_by(void) { wait_in(&run_queue, READY); }

static void start(void) {
    current->body();
    printf("%s is done\n", current->name);
    current->state = DONE;
}

static void spawn(const char *name, void (*body)(void)) {
    struct thread *thread = malloc(sizeof *thread);
    *thread = (struct thread){.name = name, .body = body};
    getcontext(&thread->context);
    thread->context.uc_stack = (stack_t){.ss_sp = malloc(65536), .ss_size = 65536};
    thread->context.uc_link = &home;
    makecontext(&thread->context, start, 0);
    push(&run_queue, thread);
}

int main(void) {
    spawn("ada", visitor);
    spawn("ben", visitor);
    spawn("cy", passer_by);
    while ((current = pop(&run_queue))) {
        current->state = RUNNING;
        swapcontext(&home, &current->context);
    }
    puts("nobody is ready");
}
