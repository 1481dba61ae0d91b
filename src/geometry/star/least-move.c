#include "star/least-move.h"

#include <math.h>

/* Of the square of a condition: just above the rounding in the factorisation. */
#define TRACE_OF_SLACK 1e-13
#define USUAL_PASSES 24
#define MOST_PASSES 1000

typedef struct {
    size_t unknown;
    double factor;
} Term;

typedef struct {
    size_t number;     /* in the order given */
    size_t start, end; /* of its terms */
    double value, slack, rank;
    size_t first;  /* the column at which its row of the Cholesky factor begins */
    size_t offset; /* of that row in `lower` */
} Condition;

struct BtLeastMove {
    const double *mobility;
    size_t unknowns;
    GArray *terms, *conditions;
    double *lower;
};

BtLeastMove *bt_least_move_new (const double *mobility, size_t unknowns)
{
    BtLeastMove *system = g_new (BtLeastMove, 1);
    *system = (BtLeastMove){ mobility, unknowns, g_array_new (false, false, sizeof (Term)),
                             g_array_new (false, false, sizeof (Condition)), NULL };
    return system;
}

void bt_least_move_free (BtLeastMove *system)
{
    g_array_unref (system->terms);
    g_array_unref (system->conditions);
    g_free (system->lower);
    g_free (system);
}

size_t bt_least_move_count (const BtLeastMove *system)
{
    return system->conditions->len;
}

static Condition *condition_at (const BtLeastMove *system, size_t i)
{
    return &g_array_index (system->conditions, Condition, i);
}

void bt_least_move_begin (BtLeastMove *system, double value, double slack, double rank)
{
    const Condition condition = { .number = system->conditions->len,
                                  .start = system->terms->len,
                                  .end = system->terms->len,
                                  .value = value,
                                  .slack = slack,
                                  .rank = rank };
    g_array_append_val (system->conditions, condition);
}

void bt_least_move_add (BtLeastMove *system, size_t unknown, double factor)
{
    if (factor == 0)
        return;
    g_array_append_vals (system->terms, &(Term){ unknown, factor }, 1);
    condition_at (system, system->conditions->len - 1)->end++;
}

static double apply (const BtLeastMove *system, const Condition *condition, const double *x)
{
    const Term *terms = (const Term *)system->terms->data;
    double sum = 0;

    for (size_t i = condition->start; i < condition->end; i++)
        sum += terms[i].factor * x[terms[i].unknown];
    return sum;
}

/* x += amount W Mᵀ, for one row of M. */
static void push (const BtLeastMove *system, const Condition *condition, double amount, double *x)
{
    const Term *terms = (const Term *)system->terms->data;
    for (size_t i = condition->start; i < condition->end; i++)
        x[terms[i].unknown] += amount * terms[i].factor * system->mobility[terms[i].unknown];
}

static double dot (const double *a, const double *b, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++)
        sum += a[i] * b[i];
    return sum;
}

static int by_rank (const void *a, const void *b)
{
    const double first = ((const Condition *)a)->rank, second = ((const Condition *)b)->rank;
    return (first > second) - (first < second);
}

static size_t lay_out_envelope (BtLeastMove *system)
{
    g_autofree size_t *first_use = g_new (size_t, system->unknowns);
    size_t size = 0;

    for (size_t i = 0; i < system->unknowns; i++)
        first_use[i] = G_MAXSIZE;
    g_array_sort (system->conditions, by_rank);
    for (size_t i = 0; i < system->conditions->len; i++) {
        Condition *row = condition_at (system, i);
        row->first = i;
        for (size_t k = row->start; k < row->end; k++) {
            size_t *use = &first_use[g_array_index (system->terms, Term, k).unknown];
            *use = MIN (*use, i);
            row->first = MIN (row->first, *use);
        }
        row->offset = size;
        size += i - row->first + 1;
    }
    return size;
}

void bt_least_move_factor (BtLeastMove *system)
{
    const Term *terms = (const Term *)system->terms->data;
    g_autofree double *spread = g_new0 (double, system->unknowns);
    const size_t size = lay_out_envelope (system);

    system->lower = g_new (double, size);
    for (size_t i = 0; i < system->conditions->len; i++) {
        const Condition *row = condition_at (system, i);
        double *own = system->lower + row->offset;
        double slack = row->slack + G_MINDOUBLE;

        push (system, row, 1, spread);
        for (size_t k = row->first; k < i; k++) {
            const Condition *other = condition_at (system, k);
            const double *theirs = system->lower + other->offset;
            const size_t from = MAX (row->first, other->first);
            own[k - row->first] =
                (apply (system, other, spread) -
                 dot (own + (from - row->first), theirs + (from - other->first), k - from)) /
                theirs[k - other->first];
        }
        const double pivot = apply (system, row, spread) - dot (own, own, i - row->first);
        for (size_t k = row->start; k < row->end; k++) {
            slack += TRACE_OF_SLACK * terms[k].factor * terms[k].factor;
            spread[terms[k].unknown] = 0;
        }
        own[i - row->first] = sqrt (fabs (pivot) + slack);
    }
}

void bt_least_move_misses (const BtLeastMove *system, const double *x, double *misses)
{
    for (size_t i = 0; i < system->conditions->len; i++) {
        const Condition *row = condition_at (system, i);
        misses[row->number] = apply (system, row, x) - row->value;
    }
}

void bt_least_move_whiten (const BtLeastMove *system, const double *misses, double *whitened)
{
    for (size_t i = 0; i < system->conditions->len; i++) {
        const Condition *row = condition_at (system, i);
        const double *own = system->lower + row->offset;
        whitened[i] = (misses[row->number] - dot (own, whitened + row->first, i - row->first)) /
                      own[i - row->first];
    }
}

/* Each further pass takes up what the trace of slack has left. Only conditions that all but
 * depend on each other need many. */
double bt_least_move_solve (const BtLeastMove *system, double *x)
{
    const size_t count = system->conditions->len;
    g_autofree double *misses = g_new0 (double, count), *step = g_new0 (double, count);
    g_autofree double *allowed = g_new0 (double, count);
    double cost = 0;

    for (int pass = 0; pass < MOST_PASSES; pass++) {
        bt_least_move_misses (system, x, misses);
        for (size_t i = 0; i < count; i++)
            misses[i] -= allowed[i];
        bt_least_move_whiten (system, misses, step);

        const double left = dot (step, step, count);
        cost = pass == 0 ? left : cost;
        for (size_t i = count; i-- > 0;) {
            const Condition *row = condition_at (system, i);
            const double *own = system->lower + row->offset;
            const double multiplier = step[i] / own[i - row->first];
            for (size_t k = row->first; k < i; k++)
                step[k] -= multiplier * own[k - row->first];
            push (system, row, -multiplier, x);
            allowed[row->number] += multiplier * row->slack;
        }
        if (!(left > (pass < USUAL_PASSES ? 1e-12 : 1e-5) * cost))
            break;
    }
    return cost;
}
