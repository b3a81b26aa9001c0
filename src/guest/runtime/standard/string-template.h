/*
 * The functions that <string.h> and <wchar.h> have in common, written once. The file that includes
 * this defines CHARACTER, its ORDER when compared, and the three ways to make a name.
 */
size_t STR(len)(const CHARACTER *text) {
  const CHARACTER *end = text;
  while (*end) end++;
  return end - text;
}

size_t STR(nlen)(const CHARACTER *text, size_t limit) {
  size_t length = 0;
  while (length < limit && text[length]) length++;
  return length;
}

CHARACTER *STP(cpy)(CHARACTER *to, const CHARACTER *from) {
  while ((*to = *from++)) to++;
  return to;
}

CHARACTER *STP(ncpy)(CHARACTER *to, const CHARACTER *from, size_t size) {
  size_t length = STR(nlen)(from, size);
  MEM(cpy)(to, from, length);
  MEM(set)(to + length, 0, size - length);
  return to + length;
}

CHARACTER *STR(cpy)(CHARACTER *to, const CHARACTER *from) {
  STP(cpy)(to, from);
  return to;
}

CHARACTER *STR(ncpy)(CHARACTER *to, const CHARACTER *from, size_t size) {
  STP(ncpy)(to, from, size);
  return to;
}

CHARACTER *STR(cat)(CHARACTER *to, const CHARACTER *from) {
  STP(cpy)(to + STR(len)(to), from);
  return to;
}

CHARACTER *STR(ncat)(CHARACTER *to, const CHARACTER *from, size_t limit) {
  CHARACTER *end = to + STR(len)(to);
  size_t length = STR(nlen)(from, limit);
  MEM(cpy)(end, from, length);
  end[length] = 0;
  return to;
}

int STR(cmp)(const CHARACTER *a, const CHARACTER *b) {
  while (*a && *a == *b) a++, b++;
  return ORDER(*a, *b);
}

int STR(ncmp)(const CHARACTER *a, const CHARACTER *b, size_t limit) {
  for (; limit > 0; limit--, a++, b++)
    if (!*a || *a != *b) return ORDER(*a, *b);
  return 0;
}

CHARACTER *STR(chr)(const CHARACTER *text, int wanted) {
  for (; *text != (CHARACTER)wanted; text++)
    if (!*text) return NULL;
  return (CHARACTER *)text;
}

CHARACTER *STR(rchr)(const CHARACTER *text, int wanted) {
  const CHARACTER *found = NULL;
  do
    if (*text == (CHARACTER)wanted) found = text;
  while (*text++);
  return (CHARACTER *)found;
}

size_t STR(spn)(const CHARACTER *text, const CHARACTER *accepted) {
  size_t length = 0;
  while (text[length] && STR(chr)(accepted, text[length])) length++;
  return length;
}

size_t STR(cspn)(const CHARACTER *text, const CHARACTER *rejected) {
  size_t length = 0;
  while (!STR(chr)(rejected, text[length])) length++;
  return length;
}

CHARACTER *STR(pbrk)(const CHARACTER *text, const CHARACTER *wanted) {
  text += STR(cspn)(text, wanted);
  return *text ? (CHARACTER *)text : NULL;
}

CHARACTER *STR(str)(const CHARACTER *text, const CHARACTER *wanted) {
  size_t length = STR(len)(wanted);
  for (; length > 0 && (text = STR(chr)(text, *wanted)); text++)
    if (!STR(ncmp)(text, wanted, length)) break;
  return (CHARACTER *)text;
}

static CHARACTER *next_token(CHARACTER *text, const CHARACTER *separators, CHARACTER **rest) {
  if (!text && !(text = *rest)) return NULL;
  text += STR(spn)(text, separators);
  CHARACTER *end = text + STR(cspn)(text, separators);
  *rest = *end ? end + 1 : end;
  if (*end) *end = 0;
  return end > text ? text : NULL;
}
