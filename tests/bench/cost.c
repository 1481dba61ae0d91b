/* Runs a command, and prints its seconds of processor time and its peak kilobytes. A process
 * inherits the peak of the one that starts it, so that one must be smaller than what it measures.
 */

#include <fcntl.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

static double seconds (struct timeval time)
{
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

int main (int argc, char **argv)
{
    struct rusage usage;
    int status = 0;
    const pid_t child = argc > 1 ? fork () : -1;

    if (child == 0) {
        const int sink = open ("/dev/null", O_WRONLY | O_CLOEXEC);
        if (sink >= 0 && dup2 (sink, STDOUT_FILENO) >= 0)
            execvp (argv[1], argv + 1);
        _exit (127);
    }
    if (child < 0 || waitpid (child, &status, 0) < 0 || status != 0 ||
        getrusage (RUSAGE_CHILDREN, &usage) != 0)
        return 1;
    printf ("%.6f %ld\n", seconds (usage.ru_utime) + seconds (usage.ru_stime), usage.ru_maxrss);
    return 0;
}
