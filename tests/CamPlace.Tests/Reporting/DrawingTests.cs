using System.Numerics;
using CamPlace.Reporting.Drawings;

namespace CamPlace.Tests.Reporting;

public sealed class DrawingTests
{
    [Theory]
    [InlineData(3.3f, 2.1f, 17.8f, 5.5f, 6.2f, 18.9f, 116.87)]
    [InlineData(6.2f, 18.9f, 17.8f, 5.5f, 3.3f, 2.1f, 116.87)]
    [InlineData(-50, -50, 70, -50, -50, 70, 200)]
    [InlineData(30, 0, 40, 0, 30, 10, 0)]
    public void A_triangle_takes_as_much_ink_as_it_has_area_on_the_bitmap(
        float ax,
        float ay,
        float bx,
        float by,
        float cx,
        float cy,
        double area
    )
    {
        var bitmap = new Bitmap(20, 20, Colour.White);
        var rasterizer = new PolygonRasterizer(bitmap);

        rasterizer.Add([new(ax, ay), new(bx, by), new Vector2(cx, cy)]);
        rasterizer.Paint(Colour.Of(0));

        Assert.Equal(area, Enumerable.Range(0, 400).Sum(i => 1 - bitmap[i % 20, i / 20].R / 255.0), 0.2);
    }

    [Fact]
    public void Text_is_as_wide_as_in_Arial()
    {
        // From Helvetica's metrics, which Arial shares: c 500, a 556, m 833, 1 556.
        Assert.Equal(2445, Typeface.Width("cam1", 1000), 1.0);
    }

    [Fact]
    public void The_letter_o_is_painted_with_its_hole()
    {
        var bitmap = new Bitmap(90, 90, Colour.White);

        new BitmapCanvas(bitmap).Write("O", new(30, 30), new(50, Colour.Dark, Anchor.Middle));

        Assert.Equal([Colour.Dark, Colour.White, Colour.Dark], new[] { bitmap[23, 45], bitmap[45, 45], bitmap[67, 45] });
    }
}
