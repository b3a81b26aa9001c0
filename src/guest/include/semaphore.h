/* Semaphores. */
#pragma once

#define __NEED_time_t
#define __NEED_struct_timespec
#include <bits/alltypes.h>
#include <sys/types.h>

#define SEM_FAILED ((sem_t *)0)

typedef union {
  int __value;
  char __size[32];
  long __align;
} sem_t;

int sem_init(sem_t *, int shared, unsigned value);
sem_t *sem_open(const char *, int, ...);
int sem_close(sem_t *);
int sem_unlink(const char *);
int sem_destroy(sem_t *);
int sem_wait(sem_t *);
int sem_trywait(sem_t *);
int sem_timedwait(sem_t *, const struct timespec *);
int sem_post(sem_t *);
int sem_getvalue(sem_t *, int *);
