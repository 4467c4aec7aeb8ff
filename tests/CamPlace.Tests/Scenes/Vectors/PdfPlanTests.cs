using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Plans;
using CamPlace.Formats.Scenes.Plans.Vectors;
using Clipper2Lib;
using StbImageSharp;
using static CamPlace.Tests.Scenes.Vectors.DrawnFlat;

namespace CamPlace.Tests.Scenes.Vectors;

public sealed class PdfPlanTests
{
    private static readonly PlanConfig Scaled = new() { Scale = new() { Ratio = 100 } };
    private static readonly string Outlines = PdfPath(Walls.Select(Closed));

    /// <summary>Thin lines, a dashed beam, and a letter E that is drawn as an outline.</summary>
    private static readonly string Annotation =
        $" 0 g 0.01 w {PdfPath([.. Clutter, .. Frame])} S q [0.2 0.1] 0 d 5.3 10 4.7 0.2 re S Q "
        + "13 10 0.05 0.4 re 13 10 0.25 0.05 re 13 10.17 0.25 0.05 re 13 10.35 0.25 0.05 re f ";

    private GreyImage? scanned;
    private double metresPerPixel;

    [Theory]
    [InlineData("solid")]
    [InlineData("grey")]
    [InlineData("outlined")]
    [InlineData("hatched")]
    [InlineData("overpainted")]
    public void Walls_are_kept_and_the_rest_is_dropped(string style)
    {
        string hatching = string.Concat(Enumerable.Range(0, 200).Select(i => $"{i * 0.15:0.##} 0 m {i * 0.15 - 15:0.##} 15 l "));
        string walls = style switch
        {
            "solid" => $"0.9 0.9 0.7 rg 5 4 12 8 re f 0 g {Outlines} f",
            "grey" => $"0.7 g {Outlines} B",
            "outlined" => $"0.035 w {Outlines} S",
            "hatched" => $"q {Outlines} W n {hatching} S Q 0.035 w {Outlines} S",
            _ => $"5 4 12 8 re f 1 g 5 4 12 8 re {Outlines} f*",
        };

        TracedPlan plan = Read(Pdf(walls + Annotation));

        AssertCovers(Walls, plan);
        Assert.Empty(plan.Doubts);
    }

    [Fact]
    public void Outlined_walls_are_told_from_furniture_of_the_same_pen() =>
        AssertCovers(Walls, Read(Pdf($"{Outlines} {PdfPath([.. Clutter.Take(2), .. Clutter.Skip(3)])} S")));

    [Fact]
    public void Thick_strokes_and_solid_columns_are_walls() =>
        AssertCovers(
            [Box(4.9, 3.9, 17.1, 12.1), Clipper.ReversePath(Box(5.1, 4.1, 16.9, 11.9)), Box(9, 6, 9.4, 6.4)],
            Read(Pdf("q 2 0 0 2 0 0 cm 0.1 w 2.5 2 6 4 re S Q 9 6 0.4 0.4 re f"))
        );

    [Fact]
    public void A_window_closes_its_gap_and_a_threshold_does_not()
    {
        TracedPlan plan = Read(Pdf($"{Outlines} f 7 4 1 0.3 re 7 4.15 m 8 4.15 l 14 8 0.9 0.12 re S {Annotation}"));

        AssertCovers(Clipper.Union(Walls, [Box(7, 4, 8, 4.3)], FillRule.NonZero, 4), plan);
    }

    [Fact]
    public void A_door_that_is_drawn_ajar_as_one_path_stays_open() =>
        AssertCovers(Walls, Read(Pdf($"{Outlines} f 7 4.3 m 7.866 4.8 l 7.954 4.648 8 4.476 8 4.3 c S 7 4 1 0.3 re S")));

    [Fact]
    public void A_chain_of_dimensions_is_no_wall() => AssertCovers(Walls, Read(Pdf($"{Outlines} f 5 2.7 12 0.3 re S")));

    [Fact]
    public void Single_lines_are_walls_with_a_doubt_if_there_are_no_others()
    {
        TracedPlan plan = Read(Pdf("5 4 12 8 re S"));

        AssertCovers([Box(4.95, 3.95, 17.05, 12.05), Clipper.ReversePath(Box(5.05, 4.05, 16.95, 11.95))], plan);
        Assert.Contains("single lines", Assert.Single(plan.Doubts));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(90)]
    [InlineData(180)]
    [InlineData(270)]
    public void The_origin_is_the_bottom_left_of_the_page_as_displayed(int degrees)
    {
        // The crop box reaches from (2, 1) to (22, 15) m, and the page turns clockwise.
        string box = string.Join(' ', ((int[])[2, 1, 22, 15]).Select(metres => $"{metres * PointsPerMetre:0.###}"));
        PointD Shown(PointD point) =>
            degrees switch
            {
                0 => new(point.x - 2, point.y - 1),
                90 => new(point.y - 1, 22 - point.x),
                180 => new(22 - point.x, 15 - point.y),
                _ => new(15 - point.y, point.x - 2),
            };

        TracedPlan plan = Read(Pdf($"{Outlines} f", $"/CropBox[{box}]/Rotate {degrees}"));

        AssertCovers([.. Walls.Select(outline => new PathD(outline.Select(Shown)))], plan);
        Assert.Equal(degrees % 180 == 0 ? 20 : 14, plan.Drawing.Across.X, 0.001);
    }

    [Fact]
    public void A_scan_is_handed_on_upright_and_where_it_lies_on_the_page()
    {
        // Two by two pixels, of which the top left is black, turned a quarter counter-clockwise.
        string image = Stream(
            "/Subtype/Image/Width 2/Height 2/BitsPerComponent 8/ColorSpace/DeviceGray/Filter/FlateDecode",
            Deflated([0, 255, 255, 255])
        );

        Read(Pdf("0 14 -14 0 28 0 cm /I Do", "/Resources<</XObject<</I 5 0 R>>>>", image));

        Assert.Equal(7, metresPerPixel, 0.001);
        Assert.Equal([255, 255, 255, 255, 255, 255, 255, 255, 255, 255, 0, 255], scanned?.Pixels);
    }

    [Theory]
    [InlineData(null, "has 2 pages")]
    [InlineData(3, "has no page 3")]
    public void A_page_must_be_chosen_and_exist(int? page, string words)
    {
        const string Page = "<</Type/Page/Parent 2 0 R/MediaBox[0 0 9 9]>>";
        byte[] bytes = PdfFile(["<</Type/Catalog/Pages 2 0 R>>", "<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2>>", Page, Page]);

        Assert.Contains(words, Assert.Throws<ConfigException>(() => Read(bytes, Scaled with { Page = page })).Message);
    }

    [Fact]
    public void A_page_needs_a_scale() =>
        Assert.Contains("ratio: 50", Assert.Throws<ConfigException>(() => Read(Pdf($"{Outlines} f"), new())).Message);

    [Fact]
    public void An_encrypted_PDF_is_refused()
    {
        string key = new('7', 64);
        string[] objects =
        [
            "<</Type/Catalog/Pages 2 0 R>>",
            "<</Type/Pages/Kids[]/Count 0>>",
            $"<</Filter/Standard/V 1/R 2/P -4/O<{key}>/U<{key}>>>",
        ];

        Assert.Contains("is encrypted", Refusal(PdfFile(objects, "/Encrypt 3 0 R/ID[<0102><0102>]")));
    }

    [Fact]
    public void Another_kind_of_file_is_refused() => Assert.Contains("no PDF", Refusal("<html></html>"u8.ToArray()));

    [Fact]
    public void A_stream_that_unpacks_past_the_limit_is_refused()
    {
        string form = Stream("/Subtype/Form/BBox[0 0 9 9]/Filter/FlateDecode", Deflated(new byte[20 << 20]));

        Assert.Contains("unpacks to more", Refusal(Pdf("/F Do", "/Resources<</XObject<</F 5 0 R>>>>", form)));
    }

    [Fact]
    public void Forms_that_multiply_past_the_limit_are_refused()
    {
        static string Form(int number) =>
            Stream(
                $"/Subtype/Form/BBox[0 0 9 9]/Resources<</XObject<</F{number + 1} {number + 1} 0 R>>>>",
                string.Concat(Enumerable.Repeat(number < 9 ? $"/F{number + 1} Do " : "1 w ", 1000))
            );

        byte[] bytes = Pdf("/F5 Do", "/Resources<</XObject<</F5 5 0 R>>>>", [.. Enumerable.Range(5, 5).Select(Form)]);

        Assert.Contains("drawing operations", Refusal(bytes));
    }

    [Theory]
    [InlineData("/Width 20000/Height 20000", "100 megapixels")]
    [InlineData("/Width 2/Height 2/Filter/JPXDecode", "JPEG 2000")]
    public void A_scan_that_cannot_be_decoded_is_refused(string keys, string words)
    {
        string image = Stream($"/Subtype/Image/BitsPerComponent 8/ColorSpace/DeviceGray{keys}", "xxxx");

        Assert.Contains(words, Refusal(Pdf("28 0 0 18 0 0 cm /I Do", "/Resources<</XObject<</I 5 0 R>>>>", image)));
    }

    /// <summary>The example of ISO 32000-1, section 7.4.4.2, packs ten bytes.</summary>
    [Fact]
    public void The_size_of_an_LZW_stream_is_counted() =>
        Assert.Equal(10, PackedStreams.LzwSize([0x80, 0x0B, 0x60, 0x50, 0x22, 0x0C, 0x0C, 0x85, 0x01], changesEarly: true));

    [Fact]
    public void Any_mutation_is_traced_or_refused()
    {
        byte[] good = Pdf(
            "q 0 0 20 15 re W n 0.2 w 2 2 6 4 re S 1 g 3 1 1 2 re f Q /F Do 1 1 m 2 2 3 2 4 1 c b* 20 0 0 15 0 0 cm /I Do",
            "/Rotate 90/Resources<</XObject<</F 5 0 R/I 6 0 R>>>>",
            Stream("/Subtype/Form/BBox[0 0 9 9]/Matrix[1 0 0 1 2 2]", "0 0 5 0.2 re f"),
            Stream("/Subtype/Image/Width 2/Height 2/BitsPerComponent 8/ColorSpace/DeviceGray", "abcd")
        );
        foreach (int seed in Mutations.Seeds(100))
        {
            Exception? failure = Record.Exception(() =>
                Assert.All(Read(Mutations.Of(good, seed)).Layers, found => Assert.True(double.IsFinite(Clipper.Area(found.Area))))
            );
            Assert.True(failure is null or InputException, $"Seed {seed}: {failure}");
            Assert.DoesNotContain('\n', failure?.Message ?? "");
        }
    }

    private static GreyImage Decode(byte[] bytes)
    {
        var image = ImageResult.FromMemory(bytes, ColorComponents.Grey);
        return new(image.Width, image.Height, image.Data);
    }

    private string Refusal(byte[] bytes) => Assert.Throws<InputException>(() => Read(bytes)).Message;

    private TracedPlan Read(byte[] bytes, PlanConfig? plan = null) =>
        PdfPlanReader.Read(
            Request("a.pdf", plan ?? Scaled),
            bytes,
            Decode,
            (image, scale) =>
            {
                scanned = image;
                metresPerPixel = scale;
                return new([], new(default, default, default));
            }
        );
}
