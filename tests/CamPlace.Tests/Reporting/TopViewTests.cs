using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Plans;

namespace CamPlace.Tests.Reporting;

public sealed class TopViewTests
{
    [Theory]
    [InlineData(1.5, 2, true)]
    [InlineData(4, 2, true)]
    [InlineData(1.5, -0.2, false)]
    [InlineData(6.2, 2, false)]
    public void A_room_with_a_doorway_is_shaded_whole_and_nothing_outside_it(float x, float y, bool isShaded)
    {
        Scene scene = Shapes.SceneOf(Wall(2, 0, 6, 0), Wall(6, 0, 6, 4), Wall(6, 4, 0, 4), Wall(0, 4, 0, 0), Wall(0, 0, 1, 0));
        var viewport = PlanViewport.Fitting(new Box(default, new(6, 4, 3)), 400, 400);
        var bitmap = new Bitmap(viewport.Width, viewport.Height, Colour.White);

        new TopView(scene, viewport, new Storey(1, 0, 3, 0, 1, 0), cutHeight: 1.2f).DrawOver(bitmap);

        System.Numerics.Vector2 pixel = viewport.ToPixel(new(x, y, 0));
        Assert.Equal(isShaded ? Palette.Solid : Colour.White, bitmap[(int)pixel.X, (int)pixel.Y]);
    }

    private static SceneObject Wall(double x0, double y0, double x1, double y1) =>
        Shapes.Static(Shapes.Quad(new(x0, y0, 0), new(x1, y1, 0), new(x1, y1, 3), new(x0, y0, 3)));
}
