using CamPlace.Core;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Plans.Images;
using static CamPlace.Tests.Scenes.ImageWriter;

namespace CamPlace.Tests.Scenes;

public sealed class ImageFileTests
{
    private static readonly GreyImage Six = new(3, 2, [10, 50, 90, 130, 170, 210]);

    [Theory]
    [InlineData(1, 0, new byte[] { 0, 0b0100_0000 })]
    [InlineData(8, 0, new byte[] { 0, 0, 255 })]
    [InlineData(16, 0, new byte[] { 0, 0, 200, 255, 3 })]
    [InlineData(8, 2, new byte[] { 0, 0, 0, 0, 255, 255, 255 })]
    [InlineData(16, 2, new byte[] { 0, 0, 9, 0, 9, 0, 9, 255, 9, 255, 9, 255, 9 })]
    [InlineData(8, 4, new byte[] { 0, 0, 255, 0, 0 })]
    [InlineData(8, 6, new byte[] { 0, 0, 0, 0, 255, 0, 0, 0, 0 })]
    [InlineData(16, 6, new byte[] { 0, 0, 0, 0, 0, 0, 0, 255, 255, 0, 0, 0, 0, 0, 0, 0, 0 })]
    public void A_black_pixel_beside_a_white_or_clear_one_reads_alike_in_every_PNG(byte depth, byte type, byte[] rows) =>
        Assert.Equal([0, 255], Decode(Png(2, 1, depth, type, rows)).Pixels);

    [Fact]
    public void A_palette_is_looked_up_and_laid_over_white()
    {
        byte[] file = Png(3, 1, 8, 3, [0, 2, 1, 0], Chunk("PLTE", [0, 0, 0, 0, 0, 0, 80, 80, 80]), Chunk("tRNS", [0, 55]));

        Assert.Equal([80, 200, 255], Decode(file).Pixels);
    }

    [Theory]
    [InlineData(1, 3, new byte[] { 10, 50, 90, 130, 170, 210 })]
    [InlineData(2, 3, new byte[] { 90, 50, 10, 210, 170, 130 })]
    [InlineData(3, 3, new byte[] { 210, 170, 130, 90, 50, 10 })]
    [InlineData(4, 3, new byte[] { 130, 170, 210, 10, 50, 90 })]
    [InlineData(5, 2, new byte[] { 10, 130, 50, 170, 90, 210 })]
    [InlineData(6, 2, new byte[] { 130, 10, 170, 50, 210, 90 })]
    [InlineData(7, 2, new byte[] { 210, 90, 170, 50, 130, 10 })]
    [InlineData(8, 2, new byte[] { 90, 210, 50, 170, 10, 130 })]
    public void A_JPEG_is_turned_as_its_Exif_says(byte orientation, int across, byte[] blocks)
    {
        GreyImage image = Decode(Jpeg(Six, orientation));

        Assert.Equal(8 * across, image.Width);
        Assert.Equal(blocks, blocks.Select((_, i) => image.Pixels[i / across * 8 * image.Width + i % across * 8]));
    }

    [Fact]
    public void An_image_past_the_limit_is_refused_from_its_header() =>
        Assert.Contains("20000 × 6000 pixels are more than the limit of 100 million", Refusal(Png(20000, 6000, 8, 0, [])));

    [Fact]
    public void A_PNG_that_unpacks_to_more_than_it_states_is_refused() =>
        Assert.Contains("more pixels than it states", Refusal(Png(2, 2, 8, 0, new byte[1 << 20])));

    [Fact]
    public void A_truncated_file_is_refused_rather_than_filled_in()
    {
        Assert.Contains("cut short", Refusal(Jpeg(Six)[..^5]));
        Assert.Contains("cut short", Refusal(Png(Six)[..^20]));
        Assert.Contains("damaged", Refusal(Png(3, 2, 8, 0, [0, 1, 2, 3])));
    }

    [Fact]
    public void Another_format_is_refused() => Assert.StartsWith("a.png: it is neither", Refusal([.. "GIF89a......"u8]));

    [Theory]
    [InlineData("png")]
    [InlineData("palette")]
    [InlineData("jpeg")]
    public void Any_mutation_decodes_or_is_refused(string format)
    {
        byte[] good = format switch
        {
            "png" => Png(Six),
            "palette" => Png(2, 1, 4, 3, [0, 0x10], Chunk("PLTE", [0, 0, 0, 9, 9, 9]), Chunk("tRNS", [0])),
            _ => Jpeg(Six, 6),
        };
        foreach (int seed in Mutations.Seeds(300))
        {
            GreyImage image = null;
            Exception failure = Record.Exception(() => image = Decode(Mutations.Of(good, seed)));

            if (failure is null)
                Assert.Equal(image.Width * image.Height, image.Pixels.Length);
            else
                Assert.True(failure is InputException && !failure.Message.Contains('\n'), $"Seed {seed}: {failure}");
        }
    }

    private static GreyImage Decode(byte[] file) => ImageFile.Decode("a.png", file);

    private static string Refusal(byte[] file) => Assert.Throws<InputException>(() => Decode(file)).Message;
}
