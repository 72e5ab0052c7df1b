// What a program asks of the whole process, so that its user loses no file.
#pragma once

#include <string>

namespace ngmap::detail {

/// From now on, an Output refuses every file that the process has read, under whatever name or link. That takes in
/// the files which an input brings along: the other half of a pair, the voxels of a header, the slices of a folder.
void protect_inputs();
/// For whoever opens a file to read it.
void note_input(int descriptor);

/// Throws the OutputError that opening an Output would, so that no work is done in vain. It changes no file, and leaves
/// pipes and devices alone.
void check_can_write(const std::string& path);

/// Deletes the unfinished files that have a name, for a process that is about to end. A signal handler may call it.
void remove_drafts() noexcept;

}  // namespace ngmap::detail
