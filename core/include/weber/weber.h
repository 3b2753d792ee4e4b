/* The whole public API of libweber, for programs and for solver plugins. */
#pragma once

#include <weber/base.h>
#include <weber/evaluation.h>
#include <weber/format.h>
#include <weber/generate.h>
#include <weber/geometry.h>
#include <weber/graph.h>
#include <weber/instance.h>
#include <weber/kernel.h>
#include <weber/moves.h>
#include <weber/options.h>
#include <weber/plugin.h>
#include <weber/random.h>
#include <weber/registry.h>
#include <weber/result.h>
#include <weber/run.h>
#include <weber/site.h>
