/* Every word that deal looks for in a log. tests/logs/loggers.txt has a sample line of each
 * logger, and tests/unit/vocabulary.c tries every spelling. */
#include "log/tables.h"

enum { FOR_DIGEST = AS_LEVEL | IN_TEXT, EVERYWHERE = FOR_KINDS | FOR_DIGEST };

/* clang-format off */
const struct sense_row senses[] = {
    {SENSE_FATAL,   EVERYWHERE,           "fatal panic", "most"},
    {SENSE_FATAL,   FOR_KINDS | AS_LEVEL, "crit critical alert emerg emergency", "syslog, Python"},
    {SENSE_FATAL,   FOR_KINDS | AS_LEVEL, "fata pani ftl", "logrus, Serilog"},
    {SENSE_FATAL,   AS_LEVEL,             "f dpanic pnc crt", "glog, logcat, zap, zerolog"},
    {SENSE_ERROR,   EVERYWHERE,           "error err", "most"},
    {SENSE_ERROR,   EVERYWHERE,           "fehler erreur errore erro", "other languages, logrus"},
    {SENSE_ERROR,   FOR_KINDS | AS_LEVEL, "eror", "log15"},
    {SENSE_ERROR,   FOR_KINDS | AS_LEVEL, "severe grave schwerwiegend", "java.util.logging"},
    {SENSE_ERROR,   AS_LEVEL,             "e fail fault", "glog, logcat, .NET, Apple"},
    {SENSE_WARNING, EVERYWHERE,           "warn warning", "most"},
    {SENSE_WARNING, FOR_KINDS | AS_LEVEL, "wrn", "Serilog, zerolog"},
    {SENSE_WARNING, EVERYWHERE,           "warnung avertissement advertencia aviso", "java.util.logging"},
    {SENSE_WARNING, AS_LEVEL,             "w #", "glog, logcat, Redis"},
    {SENSE_INFO,    FOR_KINDS | AS_LEVEL, "info information informational inf notice", "most"},
    {SENSE_INFO,    FOR_KINDS | AS_LEVEL, "infos", "java.util.logging"},
    {SENSE_INFO,    AS_LEVEL,             "i * note log", "glog, logcat, Redis, MySQL, PostgreSQL"},
    {SENSE_DEBUG,   FOR_KINDS | AS_LEVEL, "debug debu dbg trace trac verbose", "most"},
    {SENSE_DEBUG,   FOR_KINDS | AS_LEVEL, "fine finer finest", "java.util.logging"},
    {SENSE_DEBUG,   AS_LEVEL,             "d v - . dbug trce trc vrb", "logcat, Redis, .NET, zerolog, Serilog"},

    {SENSE_FAILURE, FOR_KINDS | IN_TEXT,  "fail failed fails failing failure errored denied refused "
                                          "rejected declined abort aborted aborting crash crashed "
                                          "cannot unable corrupt corrupted deadlock exception "
                                          "traceback segfault oom unsuccessful", "any"},
    {SENSE_FAILURE, FOR_KINDS | IN_TEXT,  "fehlgeschlagen falha fallo", "other languages"},
    {SENSE_FAILURE, FOR_KINDS | IN_TEXT,  "oomkilled crashloopbackoff", "Kubernetes"},
    {SENSE_FAILURE, IN_TEXT,              "errimagepull imagepullbackoff evicted", "Kubernetes"},
    {SENSE_FAILURE, IN_TEXT,              "panicked unhandled uncaught unreachable killed exhausted "
                                          "corruption violation violates", "any"},
    {SENSE_FAILURE, IN_TEXT,              "sigsegv sigabrt sigbus sigill sigfpe sigkill", "signals"},
    {SENSE_FAILURE, IN_TEXT,              "enospc enomem eacces eperm enoent eio erofs emfile epipe "
                                          "edquot econnrefused econnreset etimedout eaddrinuse "
                                          "ehostunreach enetunreach enotfound", "Node.js"},
    {SENSE_FAILURE, IN_TEXT,              "✗ ✘ ✕ ✖ ❌", "test runners"},
    {SENSE_SETBACK, FOR_KINDS | IN_TEXT,  "not timeout timeouts timed missing lost down offline dead "
                                          "bad broken invalid illegal unknown unexpected unsupported "
                                          "expired canceled cancelled retry retrying exceeded blocked "
                                          "dropped stuck degraded inactive errors failures unavailable "
                                          "unhealthy unauthorized forbidden wrong", "any"},
    {SENSE_SETBACK, FOR_KINDS,            "killed unreachable", "any"},
    {SENSE_SETBACK, IN_TEXT,              "critical severe emergency fault undefined unresolved "
                                          "mismatch conflict overflow terminated expected", "any"},
    {SENSE_OUTCOME, FOR_KINDS,            "ok success successful succeeded pass passed done complete "
                                          "healthy ready running pending active alive online", "any"},
    {0},
};

const struct role_row word_roles[] = {
    {LEVEL_KEY,   IN_TEXT,   "error_severity", "PostgreSQL", SCALE_GUESSED},
    {LEVEL_KEY,   IN_TEXT,   "levelname level_name severitytext severity_text", "Python, Monolog, OpenTelemetry", SCALE_GUESSED},
    {LEVEL_KEY,   FOR_KINDS, "level lvl loglevel log_level severity", "most", SCALE_GUESSED},
    {LEVEL_KEY,   IN_TEXT,   "l s", "Serilog's @l, MongoDB", SCALE_GUESSED},
    {LEVEL_KEY,   FOR_KINDS, "levelno", "Python", SCALE_PYTHON},
    {LEVEL_KEY,   FOR_KINDS, "severitynumber severity_number", "OpenTelemetry", SCALE_OTEL},
    {LEVEL_KEY,   FOR_KINDS, "PRIORITY", "journald, only in capitals", SCALE_SYSLOG},
    {MESSAGE_KEY, IN_TEXT,   "msg", "zap, logrus, slog, pino, Bunyan, MongoDB", 0},
    {MESSAGE_KEY, IN_TEXT,   "message @mt @m @message messagetemplate short_message textpayload", "most others", 0},
    {TEXT_KEY,    IN_TEXT,   "event log", "structlog, Docker", 0},
    {TEXT_KEY,    IN_TEXT,   "body text", "OpenTelemetry, Loguru", 0},
    {CAUSE_KEY,   IN_TEXT,   "reason cause", "any", 0},
    {TIME_KEY,    IN_TEXT,   "time ts t timestamp eventtime asctime datetime date created timeunixnano", "most", 0},
    {SUCCESS_KEY, FOR_KINDS, "ok success successful succeeded passed healthy", "any", 0},
    {EXIT_KEY,    FOR_KINDS, "rc errno exit", "any", 0},
    {STATUS_END,  FOR_KINDS, "status code", "any", 0},
    {EXITS,       FOR_KINDS, "exited exit exits", "Compose, Go, Travis CI", 0},
    {METHOD,      FOR_KINDS, "get post put head delete patch options", "HTTP", 0},
    {DATE,        FOR_KINDS, "jan feb mar apr may jun jul aug sep oct nov dec "
                             "mon tue wed thu fri sat sun", "syslog", 0},
    {PASSES,      IN_TEXT,   "ok pass passed ✓ ✔ √", "test runners", 0},
    {DENIES,      IN_TEXT,   "no without zero should", "any", 0},
    {NOTHING,     IN_TEXT,   "false null nil none undefined success", "any", 0},
    {IS_FALSE,    IN_TEXT,   "false", "any", 0},
    {TALLIES,     IN_TEXT,   "errors failures", "any", 0},
    {NEEDS_NOUN,  IN_TEXT,   "unknown undefined", "any", 0},
    {TOPIC,       IN_TEXT,   "messages handling handler handlers logging tracking reporting page pages", "any", 0},
    {PATH_KEY,    IN_TEXT,   "path url uri route request request_uri requestpath endpoint method", "any", 0},
    {AGENT_KEY,   IN_TEXT,   "user_agent user-agent useragent http_user_agent agent ua referer referrer http_referer", "any", 0},
    {ANNOUNCES_STATUS, IN_TEXT, "http responded returned response completed", "Rails, clients of HTTP", 0},
    {UNIT,        IN_TEXT,   "ns us ms sec secs second seconds milliseconds minute minutes b kb mb gb "
                             "kib mib gib byte bytes rows items records results", "any", 0},
    {STREAM,      IN_TEXT,   "stdout stderr", "Kubernetes", 0},
    {0},
};

const uint32_t proxy_statuses[] = {460, 463, 464, 530, 561, 0}; /* AWS, Cloudflare */

const struct level_step scales[][6] = {
    [SCALE_SYSLOG]  = {{0, SENSE_FATAL}, {3, SENSE_ERROR}, {4, SENSE_WARNING}, {5, SENSE_INFO}, {7, SENSE_DEBUG}},
    [SCALE_PINO]    = {{0, SENSE_DEBUG}, {30, SENSE_INFO}, {40, SENSE_WARNING}, {50, SENSE_ERROR}, {60, SENSE_FATAL}},
    [SCALE_PYTHON]  = {{0, SENSE_DEBUG}, {20, SENSE_INFO}, {30, SENSE_WARNING}, {40, SENSE_ERROR}, {50, SENSE_FATAL}},
    [SCALE_MONOLOG] = {{0, SENSE_DEBUG}, {200, SENSE_INFO}, {300, SENSE_WARNING}, {400, SENSE_ERROR}, {500, SENSE_FATAL}},
    [SCALE_OTEL]    = {{0, SENSE_DEBUG}, {9, SENSE_INFO}, {13, SENSE_WARNING}, {17, SENSE_ERROR}, {21, SENSE_FATAL}},
};

/* A text that has a word of failure in it, such as "Permission denied", needs no phrase.
 * A \2 stands for a path, which is how the start of "Trace/breakpoint trap" looks in a shape. */
const struct phrase_row phrases[] = {
    {"no space|no such file|no such device|no such process|no such host|not permitted|too many open|"
     "too many links|file too large|list too long|name too long|only file system|broken pipe|"
     "connection reset|timed out|no route|already in use|bad file descriptor|bad address|"
     "resource busy|file busy|temporarily unavailable|quota exceeded|is a directory|not a directory|"
     "directory not empty|invalid argument|network is down|host is down|stale file|no buffer space|"
     "not connected|service not known|levels of symbolic|cross-device link|no child|"
     "file exists|inappropriate ioctl|illegal seek|out of range|no locks available|too large for|"
     "function not implemented|operation not supported|protocol not supported|bad message|"
     "message too long|needs cleaning|no medium|been severed|been revoked|not recoverable|"
     "interrupted system call|on non-socket", "strerror()"},
    {"segmentation fault|core dumped|illegal instruction|bad system call|stack smashing|"
     "\2 trap|double free|limit exceeded", "strsignal(), malloc()"},
    {"out of memory|stack overflow|deadline exceeded|could not|couldn't|can't|can not|"
     "command not found|undefined reference|disk full|is full|non-zero code|non-zero exit", "any"},
    {"not ok", "TAP"},
    {0},
};

/* Chinese and Japanese for error, failure and exception, Korean for error and failure, and the
 * Russian stems for those. */
const char *const foreign_failures[] = {
    "错误", "錯誤", "失败", "失敗", "异常", "異常", "例外", "エラー", "重大", "严重", "오류", "실패",
    "шибк", "ШИБК", "еудач", NULL,
};

#define TEXT(literal) {(const uint8_t *)(literal), sizeof(literal) - 1}
const struct lead leads[] = {
    {TEXT("at "),                  PART_FRAME,        FOR_KINDS | IN_TEXT | AFTER_LEVEL, "Java, .NET, Node.js"},
    {TEXT("from "),                PART_FRAME,        FOR_KINDS | IN_TEXT,               "Ruby"},
    {TEXT("File \""),              PART_PYTHON_FRAME, FOR_KINDS | IN_TEXT | AFTER_LEVEL, "Python"},
    {TEXT("File \\\""),            PART_PYTHON_FRAME, IN_TEXT,                           "Python, in JSON"},
    {TEXT("Caused by: "),          PART_CAUSE,        FOR_KINDS | IN_TEXT | AFTER_LEVEL, "Java"},
    {TEXT("Suppressed: "),         PART_CAUSE,        FOR_KINDS,                         "Java"},
    {TEXT("---> "),                PART_REPORT,       FOR_KINDS | IN_TEXT,               ".NET"},
    {TEXT("E   "),                 PART_REPORT,       FOR_KINDS,                         "pytest"},
    {TEXT("[previous exception]"), PART_CAUSE,        IN_TEXT,                           "Laravel"},
    {TEXT("Traceback (most"),      PART_START,        IN_TEXT | AFTER_LEVEL,             "Python"},
    {TEXT("stack backtrace:"),     PART_START,        IN_TEXT,                           "Rust"},
    {TEXT("stack traceback:"),     PART_START,        IN_TEXT,                           "Lua"},
    {TEXT("Stack trace:"),         PART_START,        IN_TEXT,                           "PHP"},
    {TEXT("[stacktrace]"),         PART_START,        IN_TEXT,                           "Laravel"},
    {TEXT("Call Trace:"),          PART_START,        IN_TEXT,                           "Linux"},
    {TEXT("goroutine \1 "),         PART_LINK,         IN_TEXT,                           "Go"},
    {TEXT("[signal SIG"),          PART_LINK,         IN_TEXT,                           "Go"},
    {TEXT("... \1 "),              PART_FRAME,        IN_TEXT | AFTER_LEVEL,             "Java"},
    {TEXT("Suppressed: "),         PART_FRAME,        IN_TEXT,                           "Java"},
    {TEXT("Caused by:"),           PART_CAUSE,        IN_TEXT,                           "Cargo"},
    {TEXT("created by "),          PART_FRAME,        IN_TEXT | UNINDENTED,               "Go"},
    {TEXT("During handling of"),   PART_LINK,         IN_TEXT | AFTER_LEVEL,             "Python"},
    {TEXT("The above exception"),  PART_LINK,         IN_TEXT | AFTER_LEVEL,             "Python"},
    {TEXT("--- End of "),          PART_LINK,         IN_TEXT,                           ".NET"},
    {{NULL, 0}, 0, 0, NULL},
};

const char *const start_patterns[] = {
    "^[[<(]?[0-9]",                                      /* 2026-01-02, [10:00:00], <13> */
    "^[[<(]?[A-Za-z]{3,5}[.,]? +([A-Z][a-z]{2} +)?[0-9]", /* Jan  2, [Sun Dec 04 */
    "^[VDIWEF]([0-9]{4}|/|, |: )",                       /* E0102, W/Tag, I, [ */
    "^[[<(]?[A-Z]{3,}[]>): ]",                           /* ERROR, [INFO] */
    "^[a-z]+=",                                          /* time=, level= */
    "^[{]",                                              /* JSON */
    "^[[][^]]*] +[[0-9A-Z]",                             /* [GIN] 2026/01/02 */
    "^Exception in thread",                              /* Java, with no logger */
    "^[^[:space:]#]",
    NULL,
};
/* clang-format on */
