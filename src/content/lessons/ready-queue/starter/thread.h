/* The whole library. Each lesson adds one part. */
#ifndef THREAD_H
#define THREAD_H

#include "context.h"

enum state { READY, RUNNING, BLOCKED, FINISHED };

struct thread {
    struct context context;
    const char *name;
    enum state state;
    struct thread *next;   /* in its one queue */
    struct thread *joiner; /* who waits for its end */
    void *(*function)(void *);
    void *argument, *result;
    char *stack;
};

/* First in, first out. Empty when head is NULL. */
struct queue {
    struct thread *head, *tail;
};

struct mutex {
    struct thread *owner; /* NULL when it is free */
    struct queue waiters;
};

/* scheduler.c */
extern struct thread *current;
void queue_push(struct queue *queue,
                struct thread *thread);
struct thread *queue_pop(struct queue *queue);
void make_ready(struct thread *thread);
void schedule(void);
void thread_yield(void);

/* thread.c */
struct thread *thread_create(const char *name,
                             void *(*function)(void *),
                             void *argument);
void thread_exit(void *result);
void *thread_join(struct thread *thread);

/* mutex.c */
void mutex_lock(struct mutex *mutex);
void mutex_unlock(struct mutex *mutex);

/* timer.c */
void timer_start(int microseconds);
void timer_block(void);
void timer_unblock(void);

#endif
