#pragma once

namespace aula::model {

/// In place of an index: no room, no day, no parent.
constexpr int kNone = -1;

}  // namespace aula::model
