#include "sheets/vocabulary.h"

#include "sheets/cell-text.h"

#include <glib/gi18n-lib.h>
#include <string.h>

/* Word lists are set apart by bars, and spelled as weber_text_word_key() gives them. The first two
 * words of a table or a column are its own English and Russian names. */

#define COLUMNS(...) ((const WeberColumn[]){__VA_ARGS__, WEBER_COLUMN_NONE})

typedef struct {
  const char *id;
  const char *label; /* in English also the name of its sheet */
  const char *words;
  const WeberColumn *columns;
  guint n_required;
  gboolean may_be_chart;
} TableInfo;

static const TableInfo tables[WEBER_N_TABLES] = {
    [WEBER_TABLE_NONE] = {"none", N_("Not imported"), "", COLUMNS(WEBER_COLUMN_NONE), 0, FALSE},
    [WEBER_TABLE_POSITIONS] =
        {"positions", N_("Positions"),
         "positions|позиции|position|locations|location|places|sites|halls|buildings|slots|zones|"
         "candidates|площадки|площадок|места|мест|позиций|корпуса|помещения|здания|точки",
         COLUMNS(WEBER_COLUMN_NAME, WEBER_COLUMN_X, WEBER_COLUMN_Y, WEBER_COLUMN_CAPACITY,
                 WEBER_COLUMN_LONGITUDE, WEBER_COLUMN_LATITUDE, WEBER_COLUMN_WIDTH,
                 WEBER_COLUMN_HEIGHT, WEBER_COLUMN_ID),
         1, FALSE},
    [WEBER_TABLE_CLIENTS] =
        {"clients", N_("Clients"),
         "clients|клиенты|client|customers|consumers|клиентов|потребители|заказчики|покупатели",
         COLUMNS(WEBER_COLUMN_NAME, WEBER_COLUMN_X, WEBER_COLUMN_Y, WEBER_COLUMN_OBJECT,
                 WEBER_COLUMN_WEIGHT, WEBER_COLUMN_LONGITUDE, WEBER_COLUMN_LATITUDE,
                 WEBER_COLUMN_ID),
         1, FALSE},
    [WEBER_TABLE_JUNCTIONS] = {"junctions", N_("Junctions"),
                               "junctions|перекрестки|crossings|развилки",
                               COLUMNS(WEBER_COLUMN_NAME, WEBER_COLUMN_X, WEBER_COLUMN_Y,
                                       WEBER_COLUMN_LONGITUDE, WEBER_COLUMN_LATITUDE,
                                       WEBER_COLUMN_ID),
                               1, FALSE},
    [WEBER_TABLE_DISTANCES] = {"distances", N_("Distances"),
                               "distances|расстояния|distance|dist|travel times|расстояний",
                               COLUMNS(WEBER_COLUMN_FROM, WEBER_COLUMN_TO, WEBER_COLUMN_DISTANCE),
                               3, TRUE},
    [WEBER_TABLE_CLIENT_DISTANCES] =
        {"client-distances", N_("Client distances"), "client distances|расстояния до клиентов",
         COLUMNS(WEBER_COLUMN_CLIENT, WEBER_COLUMN_POSITION, WEBER_COLUMN_DISTANCE), 3, TRUE},
    [WEBER_TABLE_OBJECTS] =
        {"objects", N_("Objects"),
         "objects|объекты|object|departments|facilities|machines|equipment|tasks|items|объектов|"
         "цеха|цехи|участки|подразделения|отделы|оборудование|станки|задачи",
         COLUMNS(WEBER_COLUMN_NAME, WEBER_COLUMN_SIZE, WEBER_COLUMN_TODAY, WEBER_COLUMN_PIN,
                 WEBER_COLUMN_MOVE_PRICE, WEBER_COLUMN_MOVE_RATE, WEBER_COLUMN_ID),
         1, FALSE},
    [WEBER_TABLE_LINKS] =
        {"links", N_("Links"),
         "links|связи|link|flows|flow|from to|trips|traffic|edges|connections|transport|связей|"
         "потоки|потоков|грузопотоки|грузопотоков|перевозки|перевозок|шахматка",
         COLUMNS(WEBER_COLUMN_FROM, WEBER_COLUMN_TO, WEBER_COLUMN_WEIGHT, WEBER_COLUMN_COST_TABLE),
         2, TRUE},
    [WEBER_TABLE_COSTS] =
        {"costs", N_("Placement costs"),
         "placement costs|стоимость размещения|costs|cost|placement cost|rent|rents|prices|"
         "стоимость|стоимости|затраты|затрат|затраты на размещение|стоимости "
         "размещения|аренда|цены",
         COLUMNS(WEBER_COLUMN_OBJECT, WEBER_COLUMN_POSITION, WEBER_COLUMN_COST), 3, TRUE},
    [WEBER_TABLE_DEMANDS] = {"demands", N_("Demands"),
                             "demands|спрос|demand|deliveries|orders|client links|поставки|заказы",
                             COLUMNS(WEBER_COLUMN_OBJECT, WEBER_COLUMN_CLIENT, WEBER_COLUMN_WEIGHT),
                             2, TRUE},
    [WEBER_TABLE_LINK_COSTS] = {"link-costs", N_("Link costs"), "link costs|стоимость связей",
                                COLUMNS(WEBER_COLUMN_COST_TABLE, WEBER_COLUMN_POSITION), 2, FALSE},
    [WEBER_TABLE_RULES] =
        {"rules", N_("Rules"),
         "rules|правила|rule|constraints|restrictions|distance rules|ограничения|условия|разрывы",
         COLUMNS(WEBER_COLUMN_FROM, WEBER_COLUMN_TO, WEBER_COLUMN_RULE, WEBER_COLUMN_DISTANCE,
                 WEBER_COLUMN_AT_LEAST, WEBER_COLUMN_AT_MOST),
         2, FALSE},
    [WEBER_TABLE_ROADS] = {"roads", N_("Roads"), "roads|дороги|aisles|проезды",
                           COLUMNS(WEBER_COLUMN_FROM, WEBER_COLUMN_TO, WEBER_COLUMN_DISTANCE,
                                   WEBER_COLUMN_ONE_WAY, WEBER_COLUMN_FROM_KIND,
                                   WEBER_COLUMN_TO_KIND),
                           2, FALSE},
    [WEBER_TABLE_PLACEMENT] = {"placement", N_("Placement"), "placement|размещение|assignment",
                               COLUMNS(WEBER_COLUMN_OBJECT, WEBER_COLUMN_POSITION), 2, FALSE},
    [WEBER_TABLE_SCENARIOS] = {"scenarios", N_("Scenarios"), "scenarios|сценарии",
                               COLUMNS(WEBER_COLUMN_NAME, WEBER_COLUMN_OBJECT,
                                       WEBER_COLUMN_POSITION, WEBER_COLUMN_ID),
                               3, FALSE},
    [WEBER_TABLE_SETTINGS] = {"settings", N_("Site settings"), "site settings|параметры площадки",
                              COLUMNS(WEBER_COLUMN_SETTING, WEBER_COLUMN_VALUE), 2, FALSE},
    [WEBER_TABLE_PLAN] = {"plan", N_("Floor plan data"), "floor plan data|данные плана",
                          COLUMNS(WEBER_COLUMN_VALUE), 1, FALSE},
};

#define OBJECT_WORDS                                                                                                                                   \
  "object|объект|objects|department|dept|facility|machine|equipment|task|item|unit|activity|"                                                    \
  "workshop|work centre|work center|объекты|цех|участок|подразделение|отдел|оборудование|станок|" \
  "задача"
#define POSITION_WORDS                                                                                \
  "position|позиция|positions|location|place|site|hall|building|slot|zone|bay|room|city|town|" \
  "площадка|место|корпус|помещение|здание|зона|пункт|город|точка"
#define CLIENT_WORDS "client|клиент|customer|consumer|потребитель|заказчик|покупатель"

static const struct {
  const char *heading;
  const char *label;
  const char *words;
} columns[WEBER_N_COLUMNS] = {
    [WEBER_COLUMN_NONE] = {"", N_("Ignored"), ""},
    [WEBER_COLUMN_NAME] = {"name", N_("Name"), "name|название|names|title|label|наименование|имя"},
    [WEBER_COLUMN_ID] = {"id", N_("Identifier"), "id|идентификатор|code|key|код|шифр"},
    [WEBER_COLUMN_FROM] = {"from", N_("From"),
                           "from|откуда|source|src|origin|sender|start|first|object 1|object a|"
                           "из|от|источник|отправитель|начало|объект 1|первый"},
    [WEBER_COLUMN_TO] = {"to", N_("To"),
                         "to|куда|target|destination|dest|dst|receiver|end|second|object 2|"
                         "object b|в|до|к|приемник|получатель|назначение|конец|объект 2|второй"},
    [WEBER_COLUMN_OBJECT] = {"object", N_("Object"), OBJECT_WORDS "|served by|supplier|поставщик"},
    [WEBER_COLUMN_POSITION] = {"position", N_("Position"), POSITION_WORDS},
    [WEBER_COLUMN_CLIENT] = {"client", N_("Client"), CLIENT_WORDS},
    [WEBER_COLUMN_PIN] = {"pinned to", N_("Pinned to"),
                          "pinned to|закреплен|pin|pinned|fixed|fixed at|fixed position|"
                          "закреплено|закрепление|фиксирован"},
    [WEBER_COLUMN_TODAY] = {"today", N_("Position today"),
                            "today|сегодня|current|now|baseline|current position|current location|"
                            "position|location|сейчас|текущая позиция|текущее место|"
                            "текущая площадка|позиция|площадка"},
    [WEBER_COLUMN_RULE] = {"rule", N_("Rule"),
                           "rule|правило|type|kind|constraint|condition|relation|тип|вид|условие|"
                           "ограничение"},
    [WEBER_COLUMN_COST_TABLE] = {"cost table", N_("Cost table"), "cost table|таблица стоимости"},
    [WEBER_COLUMN_FROM_KIND] = {"from kind", N_("Kind of start"), "from kind|тип начала"},
    [WEBER_COLUMN_TO_KIND] = {"to kind", N_("Kind of end"), "to kind|тип конца"},
    [WEBER_COLUMN_ONE_WAY] = {"one way", N_("One way"), "one way|односторонняя|oneway"},
    [WEBER_COLUMN_SETTING] = {"setting", N_("Setting"), "setting|параметр"},
    [WEBER_COLUMN_VALUE] = {"value", N_("Value"), "value|значение"},
    [WEBER_COLUMN_X] = {"x", N_("X"), "x|х|easting|east|абсцисса"},
    [WEBER_COLUMN_Y] = {"y", N_("Y"), "y|у|northing|north|ордината"},
    [WEBER_COLUMN_LONGITUDE] = {"longitude", N_("Longitude"), "longitude|долгота|lon|lng|long"},
    [WEBER_COLUMN_LATITUDE] = {"latitude", N_("Latitude"), "latitude|широта|lat"},
    [WEBER_COLUMN_CAPACITY] = {"capacity", N_("Capacity"),
                               "capacity|вместимость|area|space|floor space|size|limit|cap|емкость|"
                               "площадь|мощность|размер|лимит"},
    [WEBER_COLUMN_WIDTH] = {"width", N_("Width"), "width|ширина"},
    [WEBER_COLUMN_HEIGHT] = {"height", N_("Height"), "height|высота"},
    [WEBER_COLUMN_SIZE] = {"size", N_("Size"),
                           "size|размер|area|space|floor space|footprint|volume|load|demand|"
                           "площадь|объем|нагрузка|потребность"},
    [WEBER_COLUMN_MOVE_PRICE] = {"move price", N_("Price of moving"),
                                 "move price|цена переезда|move cost|moving cost|price of moving|"
                                 "relocation cost|стоимость переезда|стоимость переноса|"
                                 "стоимость перемещения"},
    [WEBER_COLUMN_MOVE_RATE] = {"move rate", N_("Price of moving per distance"),
                                "move rate|ставка переезда|moving rate"},
    [WEBER_COLUMN_WEIGHT] = {"weight", N_("Weight"),
                             "weight|вес|flow|flows|qty|quantity|trips|volume|amount|intensity|"
                             "traffic|frequency|count|loads|moves|demand|value|поток|грузопоток|"
                             "количество|кол во|рейсы|рейсов|поездки|поездок|объем|интенсивность|"
                             "частота|спрос|потребность|значение"},
    [WEBER_COLUMN_COST] = {"cost", N_("Cost"),
                           "cost|стоимость|costs|price|rent|value|затраты|цена|аренда"},
    [WEBER_COLUMN_DISTANCE] = {"distance", N_("Distance"),
                               "distance|расстояние|dist|length|gap|km|metres|meters|time|minutes|"
                               "value|длина|дистанция|разрыв|км|время|значение"},
    [WEBER_COLUMN_AT_LEAST] = {"at least", N_("At least"),
                               "at least|не менее|min|minimum|min distance|minimum distance|"
                               "не ближе|мин|минимум|мин расстояние|минимальное расстояние"},
    [WEBER_COLUMN_AT_MOST] = {"at most", N_("At most"),
                              "at most|не более|max|maximum|max distance|maximum distance|"
                              "не дальше|макс|максимум|макс расстояние|максимальное расстояние"},
};

/* Headings that stand for a column in one table only. */
static const struct {
  WeberTable table;
  WeberColumn column;
  const char *words;
} aliases[] = {
    {WEBER_TABLE_POSITIONS, WEBER_COLUMN_NAME, POSITION_WORDS},
    {WEBER_TABLE_OBJECTS, WEBER_COLUMN_NAME, OBJECT_WORDS},
    {WEBER_TABLE_CLIENTS, WEBER_COLUMN_NAME, CLIENT_WORDS},
    {WEBER_TABLE_JUNCTIONS, WEBER_COLUMN_NAME, "junction|перекресток"},
    {WEBER_TABLE_SCENARIOS, WEBER_COLUMN_NAME, "scenario|сценарий"},
    {WEBER_TABLE_PLACEMENT, WEBER_COLUMN_OBJECT, "name|название"},
    {WEBER_TABLE_DEMANDS, WEBER_COLUMN_OBJECT, "from|откуда"},
    {WEBER_TABLE_DEMANDS, WEBER_COLUMN_CLIENT, "to|куда"},
    {WEBER_TABLE_RULES, WEBER_COLUMN_FROM, "object|объект"},
    {WEBER_TABLE_RULES, WEBER_COLUMN_TO, "other|other object|and|другой объект"},
};

/* These are compared as names, since some are signs. */
static const char *const cell_words[] = {
    [WEBER_WORDS_FORBIDDEN] = "forbidden|x|х|×|✗|✕|no|not allowed|banned|never|impossible|нет|"
                              "нельзя|запрет|запрещено|запрещен|невозможно",
    [WEBER_WORDS_UNLIMITED] = "inf|+inf|∞|+∞|infinity|infinite|unlimited|no limit|"
                              "бесконечность|без ограничений|не ограничено|не ограничена",
    [WEBER_WORDS_TOTAL] = "total|totals|sum|subtotal|grand total|row total|column total|σ|∑|"
                          "итого|итог|всего|сумма|общий итог|summe|gesamt",
    [WEBER_WORDS_REMARK] = "note|notes|comment|comments|remark|remarks|description|примечание|"
                           "примечания|комментарий|комментарии|описание",
    [WEBER_WORDS_YES] = "yes|y|true|1|x|+|✓|да|истина",
    [WEBER_WORDS_NO] = "no|n|false|0|-|нет|ложь",
    [WEBER_WORDS_RESULT] = "result|результат",
};

/* The first word of each is the one that an export writes. */
static const char *const *const term_words[] = {
    [WEBER_TERMS_RULE] =
        (const char *const[]){
            "at least|at-least|at_least|atleast|min|minimum|min distance|>=|≥|>|не менее|"
            "не меньше|не ближе|минимум|мин",
            "at most|at-most|at_most|atmost|max|maximum|max distance|within|<=|≤|<|не более|"
            "не больше|не дальше|максимум|макс",
            "together|same|same position|вместе|совместно",
            "apart|separate|different|not together|врозь|раздельно|отдельно|порознь", NULL},
    [WEBER_TERMS_METRIC] =
        (const char *const[]){"euclidean", "manhattan", "geodesic", "network", "matrix", NULL},
    [WEBER_TERMS_KIND] =
        (const char *const[]){"position|позиция", "object|объект", "client|клиент|customer",
                              "junction|перекресток", NULL},
    [WEBER_TERMS_SETTING] =
        (const char *const[]){"title", "notes", "distance unit", "cost unit", "size unit", "metric",
                              "baseline", "fixed cost", "plan x", "plan y", "plan width",
                              "plan height", NULL},
};

const char *weber_table_id(WeberTable table) { return tables[table].id; }

const char *weber_table_sheet_name(WeberTable table) { return tables[table].label; }

const char *weber_table_label(WeberTable table) { return _(tables[table].label); }

const char *weber_column_heading(WeberColumn column) { return columns[column].heading; }

const char *weber_column_label(WeberColumn column) { return _(columns[column].label); }

gboolean weber_table_may_be_chart(WeberTable table) { return tables[table].may_be_chart; }

const WeberColumn *weber_table_columns(WeberTable table, guint *n_required) {
  if (n_required)
    *n_required = tables[table].n_required;
  return tables[table].columns;
}

char *weber_table_corner(WeberTable table) {
  return g_strconcat(weber_column_heading(tables[table].columns[0]), " \\ ",
                     weber_column_heading(tables[table].columns[1]), NULL);
}

typedef struct {
  WeberMatch match;
  gsize weight; /* of two partial matches the longer word wins */
} Score;

static gboolean beats(Score score, Score other) {
  return score.match != other.match ? score.match > other.match : score.weight > other.weight;
}

typedef struct {
  char *whole;
  char *bare; /* without a unit in brackets or after a comma */
} Keys;

static Keys keys_of(const char *text) {
  g_autofree char *bare = g_strndup(text, strcspn(text, "([,"));
  return (Keys){weber_text_word_key(text), weber_text_word_key(bare)};
}

static void clear_keys(Keys *keys) {
  g_free(keys->whole);
  g_free(keys->bare);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Keys, clear_keys)

static gboolean starts_with_word(const char *key, const char *word, gsize length) {
  return strncmp(key, word, length) == 0 && (key[length] == '\0' || key[length] == ' ');
}

static gboolean is_word(const char *key, const char *word, gsize length) {
  return strncmp(key, word, length) == 0 && key[length] == '\0';
}

static gboolean holds_word(const char *key, const char *word, gsize length) {
  /* "в" and "к" say too little inside a longer heading, but "x" and "у" are coordinates. */
  if (g_utf8_strlen(word, (gssize)length) == 1 && !memmem("xyху", strlen("xyху"), word, length))
    return FALSE;
  for (const char *at = key; at; at = strchr(at, ' ') ? strchr(at, ' ') + 1 : NULL)
    if (starts_with_word(at, word, length))
      return TRUE;
  return FALSE;
}

static Score score_words(const char *words, const Keys *keys) {
  Score best = {WEBER_MATCH_NONE, 0};
  for (guint index = 0; *words; index++) {
    const gsize length = strcspn(words, "|");
    Score score = {WEBER_MATCH_NONE, 0};
    if (is_word(keys->whole, words, length) || is_word(keys->bare, words, length))
      score.match = index < 2 ? WEBER_MATCH_EXACT : WEBER_MATCH_SYNONYM;
    else if (holds_word(keys->bare, words, length))
      score = (Score){WEBER_MATCH_PART, length};
    if (beats(score, best))
      best = score;
    words += length + (words[length] == '|');
  }
  return best;
}

WeberTable weber_table_from_name(const char *name, WeberMatch *match) {
  g_auto(Keys) keys = keys_of(name);
  WeberTable found = WEBER_TABLE_NONE;
  Score best = {WEBER_MATCH_NONE, 0};
  for (WeberTable table = WEBER_TABLE_POSITIONS; table < WEBER_N_TABLES; table++) {
    const Score score = score_words(tables[table].words, &keys);
    if (beats(score, best)) {
      best = score;
      found = table;
    }
  }
  *match = best.match;
  return found;
}

static Score score_column(WeberTable table, WeberColumn column, const Keys *keys) {
  Score best = score_words(columns[column].words, keys);
  /* "Department size" is a size, and "From name" a start. */
  if (best.match == WEBER_MATCH_PART && column != WEBER_COLUMN_NAME)
    best.weight += 100;
  for (gsize i = 0; i < G_N_ELEMENTS(aliases); i++) {
    if (aliases[i].table != table || aliases[i].column != column)
      continue;
    Score score = score_words(aliases[i].words, keys);
    score.match = MIN(score.match, WEBER_MATCH_SYNONYM);
    if (beats(score, best))
      best = score;
  }
  return best;
}

WeberColumn weber_column_from_heading(WeberTable table, const char *heading, WeberMatch *match) {
  g_auto(Keys) keys = keys_of(heading);
  WeberColumn found = WEBER_COLUMN_NONE;
  Score best = {WEBER_MATCH_NONE, 0};
  for (const WeberColumn *column = tables[table].columns; *column; column++) {
    const Score score = score_column(table, *column, &keys);
    if (beats(score, best)) {
      best = score;
      found = *column;
    }
  }
  *match = best.match;
  return found;
}

static WeberMatch match_name(const char *words, const char *key) {
  WeberMatch best = WEBER_MATCH_NONE;
  while (*words) {
    const gsize length = strcspn(words, "|");
    if (*key == *words && strncmp(key, words, length) == 0) {
      const char *rest = key + length;
      if (!rest[strspn(rest, ":. ")])
        return WEBER_MATCH_SYNONYM;
      if (strchr(" :,", *rest))
        best = WEBER_MATCH_PART;
    }
    words += length + (words[length] == '|');
  }
  return best;
}

WeberMatch weber_words_match(WeberWords words, const char *text) {
  g_autofree char *key = weber_text_name_key(text);
  return match_name(cell_words[words], key);
}

guint weber_term_find(WeberTerms terms, const char *text) {
  g_autofree char *key = weber_text_name_key(text);
  for (guint value = 0; term_words[terms][value]; value++)
    if (match_name(term_words[terms][value], key) == WEBER_MATCH_SYNONYM)
      return value;
  return WEBER_NONE;
}

WeberTermText weber_term_text(WeberTerms terms, guint value) {
  const char *words = term_words[terms][value];
  WeberTermText term;
  g_strlcpy(term.text, words, MIN(strcspn(words, "|") + 1, sizeof term.text));
  return term;
}
