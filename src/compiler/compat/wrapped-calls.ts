/**
 * Programs rely on what glibc does beyond the standard in these calls, such as `fflush(stdin)` and
 * `sprintf(text, "%s!", text)`. The user's calls of `name` go to the runtime's `__user_name`, and
 * libc's own calls stay as they are.
 */
export const WRAPPED_CALLS = ['sbrk', 'fflush', 'setvbuf', 'setbuf', 'sprintf'];
