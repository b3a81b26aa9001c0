/*
 * Switches between parked contexts without leaving WebAssembly, and keeps a log for the machine.
 * Whatever is unusual or wrong goes to the machine, so nothing here reports a finding.
 *
 * This file drives Asyncify by itself. It must use no stack, because it moves the stack pointer.
 */
#include "quick-switches.h"

#define quick ((struct quick_switches *)QUICK_START)
/* Asyncify's data: where its words end, and then the words. */
#define unwound_end (*(volatile unsigned *)UNWIND_START)
#define unwound_calls ((int *)UNWIND_START + 1)

extern char __heap_base[];
void __start(void);

int __swap_quickly(ucontext_t *save, const ucontext_t *enter) {
  if (quick->phase == QUICK_ENTERING) {
    quick->phase = QUICK_RUNNING;
    REGISTER(ASYNCIFY_STATE) = ASYNCIFY_RUNNING;
    return 1;
  }
  if (quick->phase != QUICK_RUNNING) return 0;
  quick->phase = QUICK_LEAVING;
  quick->save = address_of(save);
  quick->enter = address_of(enter);
  unwound_end = address_of(unwound_calls);
  REGISTER(ASYNCIFY_STATE) = ASYNCIFY_UNWINDING;
  return 1;
}

static long join(int high, unsigned low) { return (long)high << 32 | low; }

/* The program's own pointer to this address. */
static long widen(unsigned address) {
  if (address >= address_of(__heap_base)) return join(HEAP_HIGH_HALF, address);
  return join(address >= MAIN_STACK_START && address < DATA_START ? STACK_HIGH_HALF : 0, address);
}

/* Whether the part of a ucontext_t that a switch uses may be read and written. */
static int is_usable(unsigned address) {
  const unsigned long *shadow = (void *)(SHADOW_START + (size_t)address / 8);
  unsigned long wrong = 0;
  for (int i = 0; i < 8; i++) wrong |= shadow[i] ^ SHADOW_USABLE * 0x0101010101010101UL;
  return !wrong;
}

static int has_intact_frames(const struct snapshot *at) {
  unsigned frame = at->frame, newest = at->frame_serial;
  if (record_at(frame)->serial != newest) return 0;
  for (int left = at->depth; frame && left > 0; left--) {
    if (frame >= QUICK_START) return 0;
    const struct frame_record *record = record_at(frame);
    unsigned serial = record->serial;
    if (serial > newest || record->guard != (serial ^ record->caller ^ frame ^ GUARD_KEY)) return 0;
    newest = serial;
    frame = record->caller;
  }
  return 1;
}

static ucontext_t *ucontext_at(unsigned address) { return (void *)(size_t)address; }

/* The same words as the machine's writeRegisters. */
static void save_registers(unsigned address, long ticket) {
  ucontext_t *context = ucontext_at(address);
  greg_t *gregs = context->uc_mcontext.gregs;
  gregs[REG_ERR] = join(TICKET_MARK_END, TICKET_MARK);
  gregs[REG_ERR + 1] = gregs[REG_RIP] = ticket;
  gregs[REG_RSP] = widen(REGISTER(STACK_POINTER));
  gregs[REG_RBP] = widen(REGISTER(FRAME) + sizeof(struct frame_record));
  context->uc_mcontext.fpregs = (void *)widen(address_of(&context->__fpregs_mem));
  *(unsigned long *)&context->uc_sigmask = quick->mask;
}

/* The parked context that this ucontext_t leads to, if it can be entered with no more to do. */
static struct parked *find_parked(unsigned address) {
  if (address >= QUICK_START || !is_usable(address)) return NULL;
  const ucontext_t *context = ucontext_at(address);
  long ticket = context->uc_mcontext.gregs[REG_RIP];
  struct parked *found = &quick->parked[quick->places[ticket & (QUICK_TICKETS - 1)]];
  int is_parked = found->series == quick->series && found->address == address &&
                  join(found->order, found->at.ticket) == ticket;
  int keeps_mask = *(const unsigned long *)&context->uc_sigmask == quick->mask;
  return is_parked && keeps_mask && has_intact_frames(&found->at) ? found : NULL;
}

/* Two words at a time. Each array has room for one more than it uses. */
static inline void copy_calls(int *to, const int *from, int length) {
  for (size_t at = 0; at < (size_t)length; at += 2) __builtin_memcpy(to + at, from + at, 8);
}

static inline void take_snapshot(struct snapshot *at, int ticket, int length) {
  const struct frame_record *record = record_at(REGISTER(FRAME));
  at->ticket = ticket;
  at->site = record->site;
  at->stack_pointer = REGISTER(STACK_POINTER);
  at->frame = address_of(record);
  at->frame_serial = record->serial;
  at->depth = REGISTER(DEPTH);
  at->length = length;
  copy_calls(at->calls, unwound_calls, length);
}

static struct logged_switch *add_entry(struct parked *from, const struct parked *to, int length) {
  struct logged_switch *earlier = (void *)(quick->log + from->logged_at);
  if (from->logged_in == quick->log_number) earlier->is_replaced = 1;
  from->logged_in = quick->log_number;
  from->logged_at = quick->log_bytes;

  struct logged_switch *entry = (void *)(quick->log + quick->log_bytes);
  entry->fuel = REGISTER(FUEL);
  entry->last_serial = REGISTER(SERIAL);
  entry->to = to->context;
  entry->resumes_at = to->at.site;
  entry->context = from->context;
  entry->earlier_ticket = from->at.ticket;
  entry->is_replaced = 0;
  quick->logged++;
  quick->log_bytes += offsetof(struct logged_switch, from.calls[length]);
  return entry;
}

/* `from` has unwound in swapcontext. Parks it and returns the next context, or returns NULL. */
static struct parked *hand_over(struct parked *from) {
  int length = (unwound_end - address_of(unwound_calls)) / sizeof(int);
  int site = record_at(REGISTER(FRAME))->site;
  const int *order = quick->orders[site & (QUICK_SITES - 1)];
  int ticket = quick->tickets[quick->logged];
  if (!ticket || length > QUICK_MAX_CALL_WORDS || !site || order[0] != site) return NULL;
  if (quick->save != from->address || !is_usable(from->address)) return NULL;
  /* If the rest is refused, the machine writes the same ticket again. */
  save_registers(from->address, join(order[1], ticket));
  struct parked *to = find_parked(quick->enter);
  if (!to) return NULL;

  take_snapshot(&add_entry(from, to, length)->from, ticket, length);
  from->series = quick->series;
  from->order = order[1];
  take_snapshot(&from->at, ticket, length);
  quick->places[ticket & (QUICK_TICKETS - 1)] = from - quick->parked;
  return to;
}

/* Runs a parked context until its calls unwind or its root returns. */
static void resume(struct parked *context) {
  const struct snapshot *at = &context->at;
  context->series = 0;
  *(volatile long *)REGISTER_STACK_POINTER = widen(at->stack_pointer);
  REGISTER(FRAME) = at->frame;
  REGISTER(DEPTH) = at->depth;
  REGISTER(LOW_WATER) = context->low_water;
  copy_calls(unwound_calls, at->calls, at->length);
  unwound_end = address_of(unwound_calls + at->length);
  quick->phase = QUICK_ENTERING;
  REGISTER(ASYNCIFY_STATE) = ASYNCIFY_REWINDING;
  __call_root(context->root ? context->root : address_of(__start));
}

EXPORT(switch_quickly) void __switch_quickly(int place) {
  quick->log_number++;
  quick->logged = quick->log_bytes = 0;
  for (struct parked *running = &quick->parked[place]; running;) {
    int fuel = REGISTER(FUEL);
    resume(running);
    if (quick->phase != QUICK_LEAVING) return;
    /* With no fuel, something may be due. With no step taken, the switch counts towards a limit. */
    running = REGISTER(FUEL) > 0 && REGISTER(FUEL) != fuel ? hand_over(running) : NULL;
  }
  /* The machine starts to unwind, but that has been done already. */
  unsigned end = unwound_end;
  __context_swap(ucontext_at(quick->save), ucontext_at(quick->enter));
  unwound_end = end;
}
