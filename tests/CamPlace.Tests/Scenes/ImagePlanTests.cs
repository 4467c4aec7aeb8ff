using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Plans;
using CamPlace.Formats.Scenes.Plans.Images;
using Clipper2Lib;
using static CamPlace.Tests.Scenes.PlanPainter;

namespace CamPlace.Tests.Scenes;

public sealed class ImagePlanTests
{
    private const double PixelM = 0.015;

    [Theory]
    [InlineData(WallStyle.Solid, 0, PixelM)]
    [InlineData(WallStyle.Solid, 33, 0.03)]
    [InlineData(WallStyle.Grey, 45, PixelM)]
    [InlineData(WallStyle.PaleGrey, 0, PixelM)]
    [InlineData(WallStyle.Outlined, 0, 0.01)]
    [InlineData(WallStyle.Outlined, 17, 0.02)]
    [InlineData(WallStyle.HeavilyOutlined, 0, PixelM)]
    [InlineData(WallStyle.Hatched, 0, PixelM)]
    [InlineData(WallStyle.Hatched, 62, PixelM)]
    [InlineData(WallStyle.CrossHatched, 2, 0.01)]
    public void The_walls_of_a_furnished_flat_are_found_and_nothing_else(WallStyle style, double turnDeg, double pixelM)
    {
        PlanPainter painter = PaintedFlat.Paint(style, turnDeg, pixelM);

        AssertFlat(Trace(painter.Image(), pixelM), painter, style);
    }

    [Fact]
    public void A_blueprint_is_read_as_its_negative()
    {
        PlanPainter painter = PaintedFlat.Paint(WallStyle.Outlined);
        GreyImage image = painter.Image();
        byte[] pixels = Array.ConvertAll(image.Pixels, tone => (byte)(240 - tone * 0.7));

        AssertFlat(Trace(image with { Pixels = pixels }, PixelM), painter, WallStyle.Outlined);
    }

    [Fact]
    public void Uneven_light_and_noise_do_not_change_the_walls()
    {
        PlanPainter painter = PaintedFlat.Paint(WallStyle.Solid, 1);
        GreyImage image = painter.Image();
        Random random = new(1);
        byte[] pixels =
        [
            .. image.Pixels.Select((tone, i) => (byte)(tone * (0.9 - 0.45 * (i % image.Width) / image.Width) + random.Next(16))),
        ];

        AssertFlat(Trace(image with { Pixels = pixels }, PixelM), painter, WallStyle.Solid);
    }

    [Fact]
    public void Windows_are_glazing_that_blocks_sight()
    {
        PlanPainter painter = PaintedFlat.Paint(WallStyle.Solid);

        TracedLayer glazing = Trace(painter.Image(), PixelM).Layers.Single(layer => layer.Kind == ObjectKind.Glazing);

        Assert.Equal(Role.Static, glazing.Role);
        Assert.Equal(0, AreaBeyond(glazing.Area, painter.OnSheet(PaintedFlat.Windows)), 0.01);
        Assert.Equal(0, AreaBeyond(painter.OnSheet(PaintedFlat.Windows), glazing.Area), 0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(25)]
    public void A_plain_room_has_eight_corners_at_their_places(double turnDeg)
    {
        PlanPainter painter = new(8, 8, 0.02, turnDeg);
        PathsD walls = Widened([Box(-2.5, -1, 2, 2)], 0.2, EndType.Joined);
        painter.Fill(walls);
        PlanConfig config = new() { Scale = new() { From = [0, 0], To = [300, 400], Metres = 10 } };

        TracedPlan plan = ImagePlanReader.Read(Request(config), ImageWriter.Png(painter.Image()));

        PointD[] corners = [.. Assert.Single(plan.Layers).Area.SelectMany(path => path)];
        Assert.Equal(8, corners.Length);
        Assert.All(
            painter.OnSheet(walls).SelectMany(path => path),
            corner => Assert.Contains(corners, found => double.Hypot(found.x - corner.x, found.y - corner.y) < 0.025)
        );
        Assert.Equal(new(0, 8, 0), plan.Drawing.TopLeft);
    }

    [Fact]
    public void Outlined_walls_need_no_closed_ends_and_round_columns_are_kept()
    {
        PlanPainter painter = new(14, 10, PixelM);
        PathsD columns = [Arc(-3, 0, 0.2, 0, 355), Arc(0, 0, 0.2, 0, 355), Arc(3, 0, 0.2, 0, 355)];
        painter.Lines([Path(1, -3, 5, -3, 5, 3, -5, 3, -5, -3, 0, -3)]);
        painter.Lines([Path(1, -3.2, 5.2, -3.2, 5.2, 3.2, -5.2, 3.2, -5.2, -3.2, 0, -3.2)]);
        painter.Outline(columns);
        PathsD walls = Widened([Path(1, -3.1, 5.1, -3.1, 5.1, 3.1, -5.1, 3.1, -5.1, -3.1, 0, -3.1)], 0.2);

        TracedPlan plan = Trace(painter.Image(), PixelM);

        AssertSame(painter.OnSheet([.. walls, .. columns]), plan);
        Assert.Empty(plan.Doubts);
    }

    [Fact]
    public void Graph_paper_is_no_wall()
    {
        PlanPainter painter = new(12, 12, 0.02);
        PathsD walls = Widened([Box(-2, -2, 2, 2)], 0.15, EndType.Joined);
        foreach (double at in Enumerable.Range(-14, 29).Select(i => 0.4 * i))
            painter.Lines([Path(at, -6, at, 6), Path(-6, at, 6, at)]);
        painter.Fill(walls);

        AssertSame(painter.OnSheet(walls), Trace(painter.Image(), 0.02));
    }

    [Fact]
    public void A_sketch_in_single_lines_is_traced_with_a_warning()
    {
        PlanPainter painter = new(10, 8, PixelM);
        PathsD lines = [Path(1, -3, 4, -3, 4, 3, -4, 3, -4, -3, 0, -3), Path(-1, 3, -1, 0)];
        painter.Lines(lines);
        painter.Label(0.5, 1, 0.3, 0.02);

        TracedPlan plan = Trace(painter.Image(), PixelM);

        AssertSame(painter.OnSheet(Widened(lines, 0.08)), plan);
        Assert.Contains("every long line", Assert.Single(plan.Doubts));
    }

    [Fact]
    public void What_is_cropped_away_does_not_mislead_and_stays_in_the_drawing()
    {
        PlanPainter painter = new(30, 8, 0.01);
        PathsD walls = Widened([Box(8, -2, 13, 2)], 0.15, EndType.Joined);
        painter.Outline(walls);
        painter.Fill(Widened([Box(-14, -3, 4, 3)], 0.5, EndType.Joined));
        AreaConfig crop = new() { Corners = [[18.5, -4], [40, -4], [40, 9], [22, 9]] };

        TracedPlan plan = Trace(painter.Image(), 0.01, new() { Crop = crop });

        AssertSame(painter.OnSheet(walls), plan);
        Assert.Equal((2400, 640), (plan.Drawing.Image.Width, plan.Drawing.Image.Height));
        Assert.Equal(30, plan.Drawing.Across.X, 1e-9);
    }

    [Fact]
    public void A_blank_sheet_has_no_layers() => Assert.Empty(Trace(new PlanPainter(5, 5, 0.02).Image(), 0.02).Layers);

    [Fact]
    public void A_coarse_image_is_doubted()
    {
        TracedPlan plan = Trace(PaintedFlat.Paint(WallStyle.Solid, 0, 0.08).Image(), 0.08);

        Assert.Contains(plan.Doubts, doubt => doubt.Contains("8 cm a pixel"));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void A_picture_of_clouds_is_refused(int seed)
    {
        Random random = new(seed);
        var waves = Enumerable
            .Range(1, 25)
            .Select(i => (X: 0.02 * i * (random.NextDouble() - 0.5), Y: 0.02 * i * (random.NextDouble() - 0.5), Phase: i * i))
            .ToList();
        byte[] pixels =
        [
            .. Enumerable
                .Range(0, 300 * 200)
                .Select(i => waves.Sum(wave => Math.Sin(wave.X * (i % 300) + wave.Y * (i / 300) + wave.Phase)))
                .Select(sum => (byte)Math.Clamp(128 + 12 * sum, 0, 255)),
        ];

        Assert.Contains("looks like a photo", Assert.Throws<InputException>(() => Trace(new(300, 200, pixels), 0.04)).Message);
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(1000)]
    public void A_scale_that_no_building_has_is_refused(double pixelM) =>
        Assert.Contains("plan.scale", Assert.Throws<ConfigException>(() => Trace(new(9, 9, new byte[81]), pixelM)).Message);

    [Fact]
    public void A_crop_off_the_sheet_is_refused()
    {
        PlanConfig config = new() { Crop = new() { Min = [100, 100], Max = [400, 300] } };

        Assert.Contains("plan.crop", Assert.Throws<ConfigException>(() => Trace(new(9, 9, new byte[81]), 1, config)).Message);
    }

    [Fact]
    public void Any_scribble_gives_walls_on_the_sheet_or_is_refused()
    {
        foreach (int seed in Mutations.Seeds(25))
        {
            Random random = new(seed);
            double side = 1.2 + 6 * random.NextDouble();
            double pixelM = 0.02 * Math.Pow(30, random.NextDouble() * random.NextDouble());
            PlanPainter painter = new(side, side, pixelM);
            for (int i = random.Next(12); i > 0; i--)
            {
                PathD line = Path([.. Enumerable.Range(0, 6).Select(_ => 1.2 * side * (random.NextDouble() - 0.5))]);
                painter.Outline(Widened([line], 0.02 + 0.3 * random.NextDouble()), 0.01 + 0.1 * random.NextDouble());
            }
            PathsD found = [];
            Exception failure = Record.Exception(() => found = All(Trace(painter.Image(), pixelM)));

            Assert.True(failure is null or InputException, $"Seed {seed}: {failure}");
            Assert.True(AreaBeyond(found, [Box(-pixelM, -pixelM, side + pixelM, side + pixelM)]) < 0.01, $"Seed {seed}");
        }
    }

    /// <summary>Points in pixels of the files, read from the pictures.</summary>
    [Theory]
    [InlineData(
        "png-scanned-office/office.png",
        0.00846,
        new double[] { 1500, 553, 2139, 640, 760, 521, 2500, 718, 1620, 1378, 1900, 313, 1450, 1425 },
        new double[] { 1985, 724, 1550, 340, 1500, 877, 1442, 1505, 2100, 293, 2378, 1205 }
    )]
    [InlineData(
        "png-tinted-house/planc1.png",
        0.02171,
        new double[] { 45, 700, 880, 45, 179, 650, 100, 796, 1119, 650, 350, 1042, 705, 290 },
        new double[] { 691, 700, 570, 867, 940, 256, 425, 680, 274, 665, 540, 381, 179, 765, 1119, 763 }
    )]
    public void A_published_plan_has_its_walls_and_not_its_symbols(string file, double pixelM, double[] walls, double[] others)
    {
        GreyImage image = ImageFile.Decode(file, File.ReadAllBytes(Needs.Shared($"scenes/plans/{file}")));

        PathsD found = All(Trace(image, pixelM));

        Assert.All(Path(walls), point => Assert.True(IsWall(point), $"{point}"));
        Assert.All(Path(others), point => Assert.False(IsWall(point), $"{point}"));

        bool IsWall(PointD pixel) =>
            found.Count(path =>
                Clipper.PointInPolygon(new(pixel.x * pixelM, (image.Height - pixel.y) * pixelM), path, 4)
                != PointInPolygonResult.IsOutside
            ) % 2 == 1;
    }

    private static PlanRequest Request(PlanConfig config) =>
        new(0, new() { File = "plan.png", Plan = config }, null, TestContext.Current.CancellationToken);

    private static TracedPlan Trace(GreyImage image, double pixelM, PlanConfig config = null) =>
        ImagePlanReader.Trace(Request(config), image, pixelM);

    private static PathsD All(TracedPlan plan) =>
        Clipper.Union([.. plan.Layers.SelectMany(layer => layer.Area)], [], FillRule.NonZero, 4);

    private static void AssertFlat(TracedPlan plan, PlanPainter painter, WallStyle style)
    {
        AssertSame(painter.OnSheet([.. PaintedFlat.Walls(PaintedFlat.HasColumn(style)), .. PaintedFlat.Windows]), plan);
        Assert.Empty(plan.Doubts);
    }

    /// <summary>Of about 12 m² of walls, no more than a stub of 12 × 40 cm is missed or added.</summary>
    private static void AssertSame(PathsD walls, TracedPlan plan)
    {
        Assert.Equal(0, AreaBeyond(walls, All(plan)), 0.05);
        Assert.Equal(0, AreaBeyond(All(plan), walls), 0.05);
    }

    /// <summary>The area of one shape that is more than 6 cm from the other.</summary>
    private static double AreaBeyond(PathsD shape, PathsD other) =>
        Clipper.Area(Clipper.Difference(shape, Widened(other, 0.12, EndType.Polygon), FillRule.NonZero, 4));
}
