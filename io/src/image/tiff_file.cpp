#include "tiff_file.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstring>
#include <memory>

#include "binary.hpp"
#include "ngmap/base/detail/tasks.hpp"
#include "ngmap/base/detail/wording.hpp"

namespace ngmap::detail {
namespace {

/// The most bytes that one stored byte can stand for.
std::uint64_t tiff_expansion(std::uint16_t compression) {
    switch (compression) {
        case COMPRESSION_NONE: return 1;
        case COMPRESSION_PACKBITS: return 64;
        case COMPRESSION_DEFLATE:
        case COMPRESSION_ADOBE_DEFLATE: return 1032;
        case COMPRESSION_LZW: return 4096;
        default: return 1 << 16;
    }
}

}  // namespace

/// How a page is cut into strips or tiles.
struct TiffFile::Pieces {
    TiffPage page;
    std::size_t width;
    std::size_t height;
    std::size_t planes;  // 1 if the channels of a pixel lie side by side

    std::size_t channels() const { return page.channels / planes; }
    std::uint64_t row_bytes() const { return block_count(width * channels() * page.bits, 8); }
};

TiffFile::TiffFile(const Source& source) : source_(source), bytes_(source.bytes()) {
    open();
    if (tiff_ == nullptr) source_.fail("the TIFF header is damaged or cut short" + error_);
}

void TiffFile::open() {
    const TIFFReadWriteProc read = [](thandle_t handle, void* out, tmsize_t size) {
        auto& file = *static_cast<TiffFile*>(handle);
        const std::string_view part =
            file.bytes_.substr(std::min<std::uint64_t>(file.position_, file.bytes_.size()), size);
        std::copy(part.begin(), part.end(), static_cast<char*>(out));
        file.position_ += part.size();
        return static_cast<tmsize_t>(part.size());
    };
    const TIFFSeekProc seek = [](thandle_t handle, toff_t offset, int whence) -> toff_t {
        auto& file = *static_cast<TiffFile*>(handle);
        return file.position_ = offset + (whence == SEEK_CUR   ? file.position_
                                          : whence == SEEK_END ? file.bytes_.size()
                                                               : 0);
    };
    const TIFFSizeProc size = [](thandle_t handle) -> toff_t { return static_cast<TiffFile*>(handle)->bytes_.size(); };
    const TIFFMapFileProc map = [](thandle_t handle, void** start, toff_t* length) {
        const std::string_view bytes = static_cast<TiffFile*>(handle)->bytes_;
        *start = const_cast<char*>(bytes.data());
        *length = bytes.size();
        return 1;
    };
    const TIFFReadWriteProc write = [](thandle_t, void*, tmsize_t) -> tmsize_t { return -1; };
    const TIFFCloseProc close = [](thandle_t) { return 0; };
    const TIFFUnmapFileProc unmap = [](thandle_t, void*, toff_t) {};
#if TIFFLIB_VERSION >= 20221213
    const TIFFErrorHandlerExtR keep = [](TIFF*, void* error, const char*, const char* format, va_list arguments) {
        std::array<char, 200> text{": "};
        std::vsnprintf(text.data() + 2, text.size() - 2, format, arguments);
        std::replace_if(
            text.begin(), text.end(), [](char c) { return c > 0 && c < ' '; }, ' ');
        if (error != nullptr) *static_cast<std::string*>(error) = text.data();
        return 1;
    };
    const std::unique_ptr<TIFFOpenOptions, void (*)(TIFFOpenOptions*)> options(TIFFOpenOptionsAlloc(),
                                                                               TIFFOpenOptionsFree);
    if (!options) throw std::bad_alloc();
    TIFFOpenOptionsSetErrorHandlerExtR(options.get(), keep, &error_);
    TIFFOpenOptionsSetWarningHandlerExtR(options.get(), keep, nullptr);
    tiff_ = TIFFClientOpenExt("TIFF", "r", this, read, write, seek, close, size, map, unmap, options.get());
#else
    // Before version 4.5, libtiff can only be silenced for the whole process.
    [[maybe_unused]] static const auto silenced =
        std::pair(TIFFSetErrorHandler(nullptr), TIFFSetWarningHandler(nullptr));
    tiff_ = TIFFClientOpen("TIFF", "r", this, read, write, seek, close, size, map, unmap);
#endif
}

TiffPage TiffFile::page() const {
    TiffPage page;
    page.width = tag(TIFFTAG_IMAGEWIDTH, page.width);
    page.height = tag(TIFFTAG_IMAGELENGTH, page.height);
    page.bits = tag(TIFFTAG_BITSPERSAMPLE, page.bits);
    page.channels = tag(TIFFTAG_SAMPLESPERPIXEL, page.channels);
    page.format = tag(TIFFTAG_SAMPLEFORMAT, page.format);
    page.photometric = tag(TIFFTAG_PHOTOMETRIC, page.photometric);
    if (page.photometric == PHOTOMETRIC_YCBCR && tag<std::uint16_t>(TIFFTAG_COMPRESSION, 0) == COMPRESSION_JPEG) {
        TIFFSetField(tiff_, TIFFTAG_JPEGCOLORMODE, JPEGCOLORMODE_RGB);
        page.photometric = PHOTOMETRIC_RGB;
    }
    return page;
}

/// libtiff takes a directory whose link to the next one is cut off for the last.
void TiffFile::check_link() const {
    const std::endian order = bytes_.starts_with("MM") ? std::endian::big : std::endian::little;
    const bool big_tiff = load<std::uint16_t>(&bytes_[2], order) == TIFF_VERSION_BIG;
    const std::string_view rest = bytes_.substr(TIFFCurrentDirOffset(tiff_));
    const std::uint64_t size =
        big_tiff ? 16 + 20 * load<std::uint64_t>(rest.data(), order) : 6 + 12 * load<std::uint16_t>(rest.data(), order);
    if (size > rest.size()) fail("the file ends in its directory. Was it cut short?");
}

bool TiffFile::next_page() {
    check_link();
    if (TIFFLastDirectory(tiff_) != 0) return false;
    ++page_number_;
    if (TIFFReadDirectory(tiff_) == 0) fail("its directory is damaged or cut short" + error_);
    if (page_number_ % 64 == 0) source_.release(bytes_);
    return true;
}

void TiffFile::rewind() {
    page_number_ = 1;
    if (TIFFSetDirectory(tiff_, 0) == 0) fail("its directory is damaged" + error_);
}

void TiffFile::fail(const std::string& cause) const {
    source_.fail("page " + with_commas(page_number_) + ": " + cause);
}

TiffFile::Pieces TiffFile::pieces() const {
    const TiffPage format = page();
    const bool separate = tag<std::uint16_t>(TIFFTAG_PLANARCONFIG, PLANARCONFIG_CONTIG) == PLANARCONFIG_SEPARATE;
    Pieces pieces{format, format.width, std::min(format.height, tag(TIFFTAG_ROWSPERSTRIP, format.height)),
                  separate ? format.channels : 1U};
    if (TIFFIsTiled(tiff_) != 0) {
        pieces.width = tag<std::uint32_t>(TIFFTAG_TILEWIDTH, 0);
        pieces.height = tag<std::uint32_t>(TIFFTAG_TILELENGTH, 0);
    }
    if (pieces.width == 0 || pieces.height == 0) fail("its strips or tiles have no size");
    if (tag<std::uint32_t>(TIFFTAG_IMAGEDEPTH, 1) != 1) fail("it has a depth; save the volume as a stack of pages");
    return pieces;
}

/// Fails unless the file has enough stored bytes for a piece that decodes to `bytes`.
void TiffFile::check_piece(std::uint32_t piece, std::uint64_t bytes) const {
    const std::uint64_t offset = std::min<std::uint64_t>(TIFFGetStrileOffset(tiff_, piece), bytes_.size());
    const std::uint64_t stored = std::min(TIFFGetStrileByteCount(tiff_, piece), bytes_.size() - offset);
    const std::uint64_t most = stored * tiff_expansion(tag<std::uint16_t>(TIFFTAG_COMPRESSION, COMPRESSION_NONE));
    if (bytes <= most) return;
    fail("the header promises " + count_of(bytes, "byte") + " in a strip or tile, but the file has room for " +
         with_commas(most) + " at most. Was it cut short?");
}

const char* TiffFile::decode(std::uint32_t piece, std::size_t bytes) {
    constexpr std::size_t release_step = 8 << 20;
    piece_.clear();
    piece_.resize(bytes);
    const auto size = static_cast<tmsize_t>(bytes);
    const auto read = TIFFIsTiled(tiff_) != 0 ? TIFFReadEncodedTile : TIFFReadEncodedStrip;
    if (read(tiff_, piece, piece_.data(), size) != size) fail("its data cannot be decoded" + error_);
    unreleased_ += bytes;
    if (unreleased_ > release_step) {
        source_.release(bytes_);
        unreleased_ = 0;
    }
    return piece_.data();
}

/// `out` is the place in the band of the piece's first sample.
void TiffFile::copy_piece(const Pieces& pieces, std::uint32_t piece, std::size_t rows, std::size_t columns, char* out) {
    const TiffPage& page = pieces.page;
    const std::size_t samples = columns * pieces.channels();
    const std::size_t bytes = page.sample_bytes();
    const char* stored = decode(piece, rows * pieces.row_bytes());
    Buffer<std::uint16_t> widened(page.is_packed() ? samples : 0);
    for (std::size_t row = 0; row < rows; ++row, out += bytes * page.width * page.channels) {
        const char* from = stored + row * pieces.row_bytes();
        if (page.is_packed()) {
            unpack_samples(from, page.bits, samples, widened.data());
            from = reinterpret_cast<const char*>(widened.data());
        }
        const std::size_t run = pieces.planes == 1 ? samples : 1;
        for (std::size_t i = 0; i < samples; i += run) {
            std::memcpy(out + i * pieces.planes * bytes, from + i * bytes, run * bytes);
        }
    }
}

void TiffFile::add_page(ScanBuilder& builder) {
    const Pieces cut = pieces();
    const TiffPage& page = cut.page;
    const std::size_t across = block_count(page.width, cut.width);
    const std::size_t down = block_count(page.height, cut.height);
    const std::size_t pixel_bytes = page.sample_bytes() * page.channels;
    for (std::size_t band = 0; band < down; ++band) {
        const std::size_t rows = std::min(cut.height, page.height - band * cut.height);
        const auto piece = [&](std::size_t i) {
            return std::uint32_t((i / across * down + band) * across + i % across);
        };
        source_.promised(rows, "rows", cut.row_bytes(), bytes_.size() << 16);  // so that no product below wraps
        for (std::size_t i = 0; i < across * cut.planes; ++i) check_piece(piece(i), rows * cut.row_bytes());
        check_held_size(source_.name(), rows * page.width);
        check_held_size(source_.name(), rows * page.width * pixel_bytes);
        band_.clear();
        band_.resize(rows * page.width * pixel_bytes);
        for (std::size_t i = 0; i < across * cut.planes; ++i) {
            const std::size_t left = i % across * cut.width;
            char* out = &band_[left * pixel_bytes + i / across * page.sample_bytes()];
            copy_piece(cut, piece(i), rows, std::min(cut.width, page.width - left), out);
        }
        builder.add(band_.data(), rows * page.width);
    }
}

}  // namespace ngmap::detail
