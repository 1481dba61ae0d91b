/* What libFuzzer calls. It leaves arguments that start with two dashes to us:
 * --target=NAME, and --seconds=N of processor time after which the run ends. */

#include "mutate.h"
#include "targets.h"

#include <signal.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/time.h>
#include <time.h>

/* Processor time after which one input counts as a hang. libFuzzer's own limit goes by the clock,
 * which on a busy machine says little. */
#define HANG_SECONDS 10

int LLVMFuzzerInitialize (const int *count, char **const *arguments);
int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);
size_t LLVMFuzzerCustomMutator (uint8_t *data, size_t size, size_t room, unsigned seed);
size_t LLVMFuzzerMutate (uint8_t *data, size_t size, size_t room);

static const FuzzTarget *target;
static double seconds = G_MAXDOUBLE;

static void on_hang (int number G_GNUC_UNUSED)
{
    abort ();
}

int LLVMFuzzerInitialize (const int *count, char **const *arguments)
{
    for (int i = 1; i < *count; i++) {
        const char *word = (*arguments)[i];
        if (g_str_has_prefix (word, "--seconds="))
            seconds = g_ascii_strtod (strchr (word, '=') + 1, NULL);
        for (const FuzzTarget *known = fuzz_targets; known->name != NULL; known++)
            if (g_str_has_prefix (word, "--target=") &&
                g_str_equal (strchr (word, '=') + 1, known->name))
                target = known;
    }
    if (target == NULL)
        g_error ("--target= must name one of tests/fuzz/targets.c");
    g_log_set_always_fatal (G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING);
    return sigaction (SIGPROF, &(struct sigaction){ .sa_handler = on_hang }, NULL);
}

int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
    g_autoptr (GBytes) input = g_bytes_new_static (data, size);

    setitimer (ITIMER_PROF, &(struct itimerval){ .it_value.tv_sec = HANG_SECONDS }, NULL);
    target->run (input);
    setitimer (ITIMER_PROF, &(struct itimerval){ 0 }, NULL);
    /* On this signal libFuzzer prints its figures and ends. */
    if ((double)clock () / CLOCKS_PER_SEC > seconds)
        (void)raise (SIGUSR1);
    return 0;
}

size_t LLVMFuzzerCustomMutator (uint8_t *data, size_t size, size_t room, unsigned seed)
{
    if (seed % 2 == 0)
        return LLVMFuzzerMutate (data, size, room);

    g_autoptr (GRand) random = g_rand_new_with_seed (seed);
    g_autoptr (GString) text = g_string_new_len ((const char *)data, (gssize)size);
    mutate_text (text, random);
    if (text->len == 0 || text->len > room)
        return LLVMFuzzerMutate (data, size, room);
    memcpy (data, text->str, text->len);
    return text->len;
}
