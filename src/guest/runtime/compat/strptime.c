/* strptime with glibc's further conversions, and with the day of the week and year filled in. */
#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

char *__musl_strptime(const char *text, const char *format, struct tm *time);

/* +hh, +hhmm, +hh:mm or Z. */
static char *parse_offset(const char *text, struct tm *time) {
  while (isspace(*text)) text++;
  if (*text == 'Z') return time->tm_gmtoff = 0, (char *)text + 1;
  if ((*text != '+' && *text != '-') || !isdigit(text[1]) || !isdigit(text[2])) return NULL;
  int minutes = 0, hours = (text[1] - '0') * 10 + text[2] - '0';
  const char *end = text + 3 + (text[3] == ':' && isdigit(text[4]));
  if (isdigit(end[0])) {
    if (end[0] > '5' || !isdigit(end[1])) return NULL;
    minutes = (end[0] - '0') * 10 + end[1] - '0';
    end += 2;
  }
  time->tm_gmtoff = (*text == '-' ? -60 : 60) * (hours * 60 + minutes);
  return (char *)end;
}

static char *parse_one(const char *text, char letter, struct tm *time) {
  char *end;
  if (strchr("CdeHIjklmMSuUVwWyYG", letter)) text += strspn(text, " ");
  switch (letter) {
  case 'F': return __musl_strptime(text, "%Y-%m-%d", time);
  case 'k': return __musl_strptime(text, "%H", time);
  case 'l': return __musl_strptime(text, "%I", time);
  case 'V': return __musl_strptime(text, "%U", time);
  case 'G': return __musl_strptime(text, "%Y", &(struct tm){0});
  case 'Z': return (char *)text + strcspn(text, " \t\n");
  case 'z': return parse_offset(text, time);
  case 'u': return *text < '1' || *text > '7' ? NULL : (time->tm_wday = (*text - '0') % 7, (char *)text + 1);
  case 's': return isdigit(*text) && localtime_r(&(time_t){strtol(text, &end, 10)}, time) ? end : NULL;
  default: return __musl_strptime(text, (char[]){'%', letter, '\0'}, time);
  }
}

char *strptime(const char *text, const char *format, struct tm *time) {
  int has_date = 0, has_weekday = 0, has_day_of_year = 0, has_year_of_century = 0, century = -1;
  for (; text && *format; format++) {
    if (*format != '%') {
      text = __musl_strptime(text, (char[]){*format, '\0'}, time);
      continue;
    }
    format += 1 + strspn(format + 1, "_-0123456789^#EO");
    if (!*format) return NULL;
    int year_of_century = (time->tm_year + 1900) % 100;
    text = parse_one(text, *format, time);
    has_date |= !!strchr("bBhcCdeDFmxyY", *format);
    has_weekday |= !!strchr("aAuwc", *format);
    has_day_of_year |= *format == 'j';
    if (*format == 'C') century = (time->tm_year + 1900) / 100;
    if (*format == 'y') has_year_of_century = 1, year_of_century = time->tm_year % 100;
    if (century >= 0 && has_year_of_century) time->tm_year = century * 100 + year_of_century - 1900;
  }
  if (text && has_date) {
    struct tm date = {.tm_year = time->tm_year, .tm_mon = time->tm_mon, .tm_mday = time->tm_mday};
    if (has_day_of_year) date.tm_mon = 0, date.tm_mday = time->tm_yday + 1;
    timegm(&date);
    if (has_day_of_year) time->tm_mon = date.tm_mon, time->tm_mday = date.tm_mday;
    else time->tm_yday = date.tm_yday;
    if (!has_weekday) time->tm_wday = date.tm_wday;
  }
  return (char *)text;
}
