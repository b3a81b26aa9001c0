typedef void (*function)(void);

static void start(void) {}
void shared(void) {}
function later_file(void) { return start; }
function pointer_to_shared(void) { return shared; }
