#include "input/frame/entries.h"

#include "input/format.h"
#include "os/fail.h"
#include "os/memory.h"

void entries_init(struct entries *entries, const char *pattern, bool keep_cr)
{
    *entries = (struct entries){.keep_cr = keep_cr};
    const int error = regcomp(&entries->start, pattern, REG_EXTENDED | REG_NOSUB);
    if (error == REG_ESPACE)
        memory_exhausted();
    if (error != 0) {
        char reason[128];
        regerror(error, &entries->start, reason, sizeof reason);
        fail_usage("--start: '%s' is not an extended regular expression: %s", pattern, reason);
    }
}

void entries_free(struct entries *entries)
{
    regfree(&entries->start);
    buffer_free(&entries->record);
    buffer_free(&entries->subject);
}

static bool starts_record(struct entries *entries, struct span line)
{
    line.size--;
    if (!entries->keep_cr && line.size > 0 && line.data[line.size - 1] == '\r')
        line.size--;
    entries->subject.size = 0;
    buffer_append(&entries->subject, line);
    buffer_push(&entries->subject, '\0');
    const int result = regexec(&entries->start, (const char *)entries->subject.data, 0, NULL, 0);
    if (result != 0 && result != REG_NOMATCH)
        memory_exhausted();
    return result == 0;
}

bool entries_take(struct entries *entries, struct scanner *scanner, struct span *record)
{
    struct span line = entries->next;
    if (line.size == 0 && scanner_take(scanner, &line, 1) == 0)
        return false;
    entries->line = scanner->framer.state.lines;
    entries->record.size = 0;
    uint64_t size = 0;
    do {
        size += line.size;
        if (size > RECORD_MAX + 1)
            scanner_fail_too_long(scanner, entries->line);
        if (record)
            buffer_append(&entries->record, line);
        if (scanner_take(scanner, &line, 1) == 0)
            line.size = 0;
    } while (line.size > 0 && !starts_record(entries, line));
    entries->next = line;
    if (record)
        *record = buffer_span(&entries->record);
    return true;
}
