use crate::dot::colors::color;

#[test]
fn every_notation_is_read() {
    for (text, scheme, expected) in [
        ("#1A2b3c", None, 0x1A2B3CFF),
        ("#1a2b3c80", None, 0x1A2B3C80),
        ("#f00", None, 0xFF0000FF),
        (".5, 1 1", None, 0x00FFFFFF),
        ("Light Blue", None, 0xADD8E6FF),
        ("green", None, 0x00FF00FF),
        ("green", Some("SVG"), 0x008000FF),
        ("/svg/green", None, 0x008000FF),
        ("gray40", None, 0x666666FF),
        ("red3", None, 0xCD0000FF),
        ("red;0.3:blue", None, 0xFF0000FF),
        ("none", None, 0xFFFFFF00),
        ("3", Some("blues3"), 0x3182BDFF),
        ("/set312/12", None, 0xFFED6FFF),
    ] {
        assert_eq!(color(text, scheme).map(|color| u32::from_be_bytes(color.channels())), Some(expected), "{text}");
    }
}

#[test]
fn anything_else_is_no_colour() {
    for text in ["", "#12345", "#éé", "red5", "gray101", "reddish", "3", "/blues3/4", "/blues3/0", "1 1"] {
        assert_eq!(color(text, None), None, "{text}");
    }
}
