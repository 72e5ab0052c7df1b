// No reader trusts a count, and none recurses as deep as its input nests.
#include "samples/image_bytes.hpp"
#include "samples/reading.hpp"
#include "support/catch.hpp"

namespace ngmap::test {
namespace {

std::string repeated(const std::string& text, std::size_t times) {
    std::string all;
    while (times-- > 0) all += text;
    return all;
}

Content content_in(const std::string& name, const std::string& bytes) { return content_of_bytes({name}, bytes); }

const Sample& sample_named(const std::string& name) { return *std::ranges::find(all_samples(), name, &Sample::name); }

}  // namespace

TEST_CASE("a huge number in place of any other is refused by the file's name, or is no count", "[limits]") {
    // A reader that trusted one would ask for gigabytes, and wrapping round would make it 0 or 1.
    const std::string huge = GENERATE("2000000000", "4294967297", "18446744073709551617");
    for (const Sample& sample : all_samples()) {
        const std::string& text = sample.bytes;
        for (std::size_t at = 0; sample.is_text && (at = text.find_first_of("0123456789", at)) != std::string::npos;) {
            const std::size_t end = text.find_first_not_of("0123456789", at);
            const std::string changed = text.substr(0, at) + huge + text.substr(end);
            INFO(changed);
            const Content content = content_of_bytes(sample, changed);
            if (content.is_refused) REQUIRE_THAT(content.text, says(sample.name.substr(0, sample.name.find('.') + 1)));
            else REQUIRE(content.text.size() < 1000);
            at = end;
        }
    }
}

TEST_CASE("a refusal shows the file's words short and printable", "[limits]") {
    const std::string ply =
        "ply\nformat ascii 1.0\nelement \1\xff" + std::string(900, 'a') + " 1\nproperty int a\nend_header\n";
    CHECK_THAT(content_in("a.ply", ply).text, says(R"(promises 1 "\x01\xFFaaa)") && says(R"(a..." record,)"));
}

TEST_CASE("nesting has no limit but the file's size", "[limits]") {
    constexpr std::size_t depth = 100'000;
    const auto nested = [](const std::string& open, const std::string& inner, const std::string& close) {
        return repeated(open, depth) + inner + repeated(close, depth);
    };
    const auto check_passes_over = [](const std::string& name, const std::string& before, const std::string& deep) {
        INFO(name);
        const Sample& sample = sample_named(name);
        const std::string changed = std::string(sample.bytes).insert(sample.bytes.find(before), deep);
        CHECK(content_of_bytes(sample, changed).text == content_of_bytes(sample, sample.bytes).text);
    };
    check_passes_over("band.gmap", "</data>", nested("<a>", "", "</a>"));
    check_passes_over("text.vtu", "</Piece>", nested("<a>", "", "</a>"));
    check_passes_over("keyed.json", "\"DIM\"", "\"a\": " + nested("[", "", "]") + ",");
    check_passes_over("bare.chains", "\"cells\"", "\"a\": " + nested("{\"a\":", "0", "}") + ",");

    const std::string line = "0 0 1 2 ; 0 1 ; ";
    CHECK(content_in("a.svg", "<svg>" + nested("<g>", "<line x2='1' y2='2'/>", "</g>") + "</svg>").text == line);
    CHECK(content_in("a.geojson",
                     R"({"type": "LineString", "coordinates": [[0, 0], [1, 2]], "a": )" + nested("[", "", "]") + "}")
              .text == line);
    CHECK(content_in("a.json", "[[a], [" + nested("(", "2", ")") + "]]").text == "0 ; 1 ; ");
}

TEST_CASE("what a small file multiplies is bounded", "[limits]") {
    std::string svg = "<svg><defs><g id='0' class='" + std::string(100'000, 'a') + "'/>";
    for (int i = 0; i < 40; ++i) {
        svg +=
            "<g id='" + std::to_string(i + 1) + "'>" + repeated("<use href='#" + std::to_string(i) + "'/>", 2) + "</g>";
    }
    CHECK_THAT(content_in("a.svg", svg + "</defs><use href='#40'/></svg>").text, says("copy more than 128 MB"));
    CHECK_THAT(content_in("a.npy", "\x93NUMPY\2\0\xff\xff\xff\xff"s).text, says("4,294,967,295 bytes for itself"));

    // Sixteen tiles of 4 MB, which are all the same hundred bytes.
    TiffPicture page{{{width_tag, 1 << 15},
                      {height_tag, 1 << 14},
                      {compression_tag, 4},
                      {tile_width_tag, 1 << 11},
                      {tile_height_tag, 1 << 14}},
                     std::vector<std::string>(16)};
    page.pieces.back() = std::string(100, '\xff');
    std::string tiff = tiff_file({page});
    const auto longs = [](const std::vector<std::uint32_t>& values) { return samples(values, std::endian::big); };
    tiff.replace(tiff.find(std::string(60, '\0') + longs({100})), 60, repeated(longs({100}), 15));
    CHECK_THAT(content_in("a.tif", tiff).text, says("the header promises 16 strips or tiles"));
}

}  // namespace ngmap::test
