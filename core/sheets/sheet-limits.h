/* The largest tables that Weber reads. docs/limits.md states these to users. */
#pragma once

#define WEBER_MAX_SHEET_FILE_BYTES (256U << 20)
#define WEBER_MAX_GEOJSON_BYTES (64U << 20)
#define WEBER_MAX_GEOJSON_VALUES 2000000U

/* The parts of a workbook that are read, once unpacked. */
#define WEBER_MAX_UNPACKED_BYTES (512U << 20)

/* In one file, and again in all the files of one import. Empty rows and cells do not count. */
#define WEBER_MAX_SHEET_CELLS 30000000U
#define WEBER_MAX_SHEET_TEXT_BYTES (256U << 20)

#define WEBER_MAX_WORKBOOK_PARTS 4096U
#define WEBER_MAX_SHEETS 256U
#define WEBER_MAX_SHEET_ROWS 6000000U
#define WEBER_MAX_SHEET_COLUMNS 16384U
#define WEBER_MAX_CELL_BYTES (128U << 10)

/* Of XML elements in a workbook, and of arrays and objects in GeoJSON. */
#define WEBER_MAX_SHEET_NESTING 64U
