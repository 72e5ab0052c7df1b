# A user's project. docs/installing.md quotes its lines.
cmake_minimum_required(VERSION 3.22)
project(consumer LANGUAGES CXX)

if(NGMAP_URL)
    include(FetchContent)
    FetchContent_Declare(ngmap GIT_REPOSITORY ${NGMAP_URL} GIT_TAG main)
    FetchContent_MakeAvailable(ngmap)
else()
    find_package(ngmap 999 QUIET)
    if(ngmap_FOUND)
        message(FATAL_ERROR "ngmap ${ngmap_VERSION} passes for a later release")
    endif()
    find_package(ngmap 1.0 REQUIRED)
endif()

add_executable(my_program ${PROGRAM})
target_link_libraries(my_program PRIVATE ngmap::ngmap)
