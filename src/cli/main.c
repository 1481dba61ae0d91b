#include "examples.h"
#include "help.h"
#include "job.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>

typedef enum {
    EXIT_DONE,
    EXIT_BAD_INPUT,
    EXIT_WRONG_USAGE
} ExitStatus;

/* g_print would turn everything beyond ASCII into question marks in the C locale. */
static ExitStatus print (const char *text)
{
    if (fputs (text, stdout) >= 0 && fflush (stdout) == 0)
        return EXIT_DONE;
    (void)fprintf (stderr, "standard output: %s\n", g_strerror (errno));
    return EXIT_BAD_INPUT;
}

static ExitStatus print_help (const BtVerb *verb)
{
    g_autofree char *help = bt_help (verb);
    return print (help);
}

static ExitStatus refuse (const BtVerb *verb, const char *cause)
{
    g_autofree char *command =
        g_strjoin (" ", "batten-cli", verb != NULL ? verb->name : NULL, NULL);

    (void)fprintf (stderr, "%s: %s\nTry “%s --help”.\n", command, cause, command);
    return EXIT_WRONG_USAGE;
}

static ExitStatus print_example (const char *name)
{
    g_autoptr (GError) error = NULL;
    g_autofree char *text = bt_example_text (name, &error);

    return text != NULL ? print (text) : refuse (NULL, error->message);
}

static ExitStatus run_verb (const BtVerb *verb, char **words)
{
    g_auto (BtArguments) arguments = { 0 };
    g_autoptr (GError) error = NULL;

    if (!bt_arguments_parse (verb, words, &arguments, &error))
        return refuse (verb, error->message);
    if (arguments.help)
        return print_help (verb);

    g_autoptr (BtReport) report = bt_job_run (&arguments, &error);
    if (report == NULL) {
        (void)fprintf (stderr, "%s\n", error->message);
        return EXIT_BAD_INPUT;
    }
    g_autofree char *text =
        arguments.json ? bt_report_to_json (report) : bt_report_to_text (report);
    return print (text);
}

/* Without a call of setlocale the program stays in the C locale, which is what keeps numbers and
 * messages the same everywhere. */
int main (int argc, char **argv)
{
    /* A limit on the size of files is then an error like a full disk, and is cleaned up after. */
    (void)signal (SIGXFSZ, SIG_IGN);

    if (argc < 2)
        return refuse (NULL, "name a verb");
    if (g_str_equal (argv[1], "--help") || g_str_equal (argv[1], "-h"))
        return print_help (NULL);
    if (g_str_equal (argv[1], "--version"))
        return print ("batten-cli " BT_VERSION "\n");
    if (g_str_equal (argv[1], "--example"))
        return print_example (argc == 3 ? argv[2] : NULL);

    const BtVerb *verb = bt_verb_find (argv[1]);
    if (verb != NULL)
        return run_verb (verb, argv + 1);
    g_autofree char *cause = g_strdup_printf ("“%s” is not a verb", argv[1]);
    return refuse (NULL, cause);
}
