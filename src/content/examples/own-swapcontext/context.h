/* A context of our own. All else that it needs is on its stack. */
typedef struct {
    void *rsp;
} context;

void context_make(context *new, void *stack_end, void (*function)(void),
                  context *link);
void context_swap(context *save, context *next);
