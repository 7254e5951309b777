// SPDX-License-Identifier: GPL-3.0-or-later
#include "BcialignAligner.h"
#include "BcialignDecoder.h"

Filter(BcialignAligner, 2.A);
Filter(BcialignDecoder, 2.B);
