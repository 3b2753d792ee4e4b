#include "graph/tournament.h"

#include <math.h>

typedef struct {
  double best; /* of the scores below */
  double sum;  /* of the positive ones */
} Match;

/* A complete binary tree: match i is between matches 2i and 2i + 1, and the objects are leaves. */
struct Tournament {
  gsize leaves;
  Match *matches;
};

static void play(Match *matches, gsize i) {
  const Match *left = &matches[2 * i];
  const Match *right = left + 1;
  matches[i] = (Match){MAX(left->best, right->best), left->sum + right->sum};
}

Tournament *tournament_new(guint n) {
  Tournament *tournament = g_new(Tournament, 1);
  tournament->leaves = (gsize)1 << g_bit_storage(n);
  tournament->matches = g_new0(Match, 2 * tournament->leaves);
  for (gsize i = n; i < tournament->leaves; i++)
    tournament->matches[tournament->leaves + i].best = -INFINITY;
  for (gsize i = tournament->leaves - 1; i > 0; i--)
    play(tournament->matches, i);
  return tournament;
}

void tournament_free(Tournament *tournament) {
  g_free(tournament->matches);
  g_free(tournament);
}

double tournament_get(const Tournament *tournament, guint object) {
  return tournament->matches[tournament->leaves + object].best;
}

void tournament_set(Tournament *tournament, guint object, double score) {
  const gsize leaf = tournament->leaves + object;
  tournament->matches[leaf] = (Match){score, MAX(score, 0)};
  for (gsize i = leaf / 2; i > 0; i /= 2)
    play(tournament->matches, i);
}

guint tournament_winner(const Tournament *tournament) {
  const Match *matches = tournament->matches;
  gsize i = 1;
  while (i < tournament->leaves)
    i = 2 * i + (matches[2 * i].best < matches[i].best);
  return (guint)(i - tournament->leaves);
}

guint tournament_draw(const Tournament *tournament, WeberRandom *random) {
  const Match *matches = tournament->matches;
  if (matches[1].sum == 0)
    return tournament_winner(tournament);
  double ticket = weber_random_real(random) * matches[1].sum;
  gsize i = 1;
  while (i < tournament->leaves) {
    i *= 2;
    /* Rounding must not lead into a branch that has no chance. */
    if (ticket >= matches[i].sum && matches[i + 1].sum > 0)
      ticket -= matches[i++].sum;
  }
  return (guint)(i - tournament->leaves);
}
