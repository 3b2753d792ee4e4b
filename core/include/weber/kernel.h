/* Min-plus arithmetic on the widest vectors that the processor has. */
#pragma once
