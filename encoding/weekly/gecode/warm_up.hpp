#pragma once

namespace aula::encoding {

/// Gecode makes its locks on first use, safely, but behind guards that ThreadSanitizer cannot see
/// in a prebuilt library. Calling this before threads use Gecode puts that behind a guard of our
/// own.
void warm_up_gecode();

}  // namespace aula::encoding
