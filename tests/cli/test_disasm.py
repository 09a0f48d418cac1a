from minsk1.machine.image import parse_image

IMAGE = "@0050\n+11 00 0052 0100\n-30 00 0050 0000\n+00 00 0000 0001\n"


def test_source_has_labels_and_assembles_back(cli, tmp_path):
    (image := tmp_path / "a.oct").write_text(IMAGE)
    assert cli("disasm", image).out.splitlines() == [
        "        .org 0050",
        "L0050:  add.m D0052, 0100           ; 0050  +11 00 0052 0100",
        "        jump L0050                  ; 0051  -30 00 0050 0000",
        "D0052:  .word +000000000001         ; 0052  +00 00 0000 0001",
    ]
    assert cli("disasm", image, "-o", tmp_path / "a.asm") == (0, "", "")
    assert parse_image(cli("asm", tmp_path / "a.asm", "-o", "-").out) == parse_image(IMAGE)


def test_a_malformed_image(cli, tmp_path):
    (image := tmp_path / "a.oct").write_text(IMAGE + "+19\n")
    status, out, err = cli("disasm", image)
    assert (status, out) == (2, "")
    assert "a.oct, line 5" in err
