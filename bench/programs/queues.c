/* A student's own library: its threads wait in four queues, whose nodes hold void pointers. */
#include <stdlib.h>
#include <ucontext.h>

enum { THREADS = 1001, LEVELS = 4, STACK_BYTES = 16384 };

struct thread { int id; enum { READY, RUNNING } state; ucontext_t context; };
struct node { void *data; struct node *next; };

static struct queue { struct node *head, *tail; } ready[LEVELS];
static struct thread *current;
static ucontext_t scheduler;

static void push(struct queue *queue, struct thread *thread) {
    struct node *node = calloc(1, sizeof *node);
    node->data = thread;
    *(queue->head ? &queue->tail->next : &queue->head) = node;
    queue->tail = node;
}

static struct thread *pop(struct queue *queue) {
    struct node *node = queue->head;
    struct thread *thread = node->data;
    queue->head = node->next;
    free(node);
    return thread;
}

static void yield(struct thread *self) {
    self->state = READY;
    push(&ready[self->id % LEVELS], self);
    swapcontext(&self->context, &scheduler);
}

static void work(void) {
    for (;;) yield(current);
}

int main(void) {
    for (int id = 0; id < THREADS; id++) {
        struct thread *thread = calloc(1, sizeof *thread);
        thread->id = id;
        getcontext(&thread->context);
        thread->context.uc_stack = (stack_t){.ss_sp = malloc(STACK_BYTES), .ss_size = STACK_BYTES};
        makecontext(&thread->context, work, 0);
        push(&ready[id % LEVELS], thread);
    }
    for (int turn = 0;; turn++) {
        current = pop(&ready[turn % LEVELS]);
        current->state = RUNNING;
        swapcontext(&scheduler, &current->context);
    }
}
