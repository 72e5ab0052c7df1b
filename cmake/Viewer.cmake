# Embeds the viewer's page, with three.js from the system's package, in ngmap::io.
find_path(NGMAP_THREE_DIR build/three.min.js PATHS /usr/share /usr/local/share /usr/local/lib
          PATH_SUFFIXES javascript/three node_modules/three)
if(NOT NGMAP_THREE_DIR)
    message(FATAL_ERROR "three.js was not found. Install libjs-three, or set NGMAP_THREE_DIR to a copy of release 111.")
endif()

# Sets VARIABLE to the text of the files, and has the build follow their changes.
function(ngmap_read variable)
    set(all "")
    foreach(path IN LISTS ARGN)
        file(READ "${path}" text)
        string(APPEND all "${text}\n")
        set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${path}")
    endforeach()
    set(${variable} "${all}" PARENT_SCOPE)
endfunction()

set(viewer "${PROJECT_SOURCE_DIR}/io/viewer")
set(extras "${NGMAP_THREE_DIR}/examples/js")
ngmap_read(page "${viewer}/page.html")
ngmap_read(style "${viewer}/style.css")
ngmap_read(three "${viewer}/three-licence.txt" "${NGMAP_THREE_DIR}/build/three.min.js" "${extras}/controls/OrbitControls.js"
           "${extras}/lines/LineSegmentsGeometry.js" "${extras}/lines/LineMaterial.js" "${extras}/lines/LineSegments2.js")
ngmap_read(script "${viewer}/simplices.js" "${viewer}/parts.js" "${viewer}/pace.js" "${viewer}/stage.js"
           "${viewer}/panel.js")

string(REPLACE "{{scene}}" ")page\"; }\nstd::string_view page_after_scene() { return R\"page(" page "${page}")
foreach(part style script three)
    string(REPLACE "{{${part}}}" "${${part}}" page "${page}")
endforeach()

set(embedded "${PROJECT_BINARY_DIR}/viewer_page.cpp")
file(WRITE "${embedded}.new" "#include <string_view>\nnamespace ngmap::detail {\n"
     "std::string_view page_before_scene() { return R\"page(${page})page\"; }\n}\n")
file(COPY_FILE "${embedded}.new" "${embedded}" ONLY_IF_DIFFERENT)
target_sources(ngmap_io PRIVATE "${embedded}")
