#include "theme.h"

#define RGB(hex)                                                                                   \
    {                                                                                              \
        ((hex) >> 16) / 255.0, ((hex) >> 8 & 255) / 255.0, ((hex)&255) / 255.0, 1                  \
    }

const BtTheme *bt_theme (bool dark)
{
    static const BtTheme day = {
        .paper = RGB (0xfdfdfc),
        .margin = RGB (0xf4f4f2),
        .grid = RGB (0xf2f3f3),
        .grid_major = RGB (0xe4e6e8),
        .axis = RGB (0xbcc1c7),
        .ink = RGB (0x2b3138),
        .faint = RGB (0x6f7780),
        .accent = RGB (0x1c6fd8),
        .comb = RGB (0x12968c),
        .notice = RGB (0xc46a00),
        .fault = RGB (0xcc2936),
        .reference = RGB (0x9146c2),
        .body = RGB (0xc9d3df),
        .backdrop = RGB (0xeceef1),
    };
    static const BtTheme night = {
        .paper = RGB (0x1d2024),
        .margin = RGB (0x25282d),
        .grid = RGB (0x23272c),
        .grid_major = RGB (0x2e333a),
        .axis = RGB (0x505862),
        .ink = RGB (0xdde1e6),
        .faint = RGB (0x949ca6),
        .accent = RGB (0x62a8ff),
        .comb = RGB (0x3cc9b8),
        .notice = RGB (0xf5b041),
        .fault = RGB (0xff6b74),
        .reference = RGB (0xc792ea),
        .body = RGB (0xa9b6c6),
        .backdrop = RGB (0x373c45),
    };
    return dark ? &night : &day;
}
