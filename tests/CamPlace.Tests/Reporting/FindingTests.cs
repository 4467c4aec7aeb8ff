using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Rendering.Cpu;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;
using CamPlace.Reporting.Plans;

namespace CamPlace.Tests.Reporting;

public sealed class FindingTests
{
    private static readonly ReportData Rooms = ReviewOf(TwoStoreys.Place());

    [Fact]
    public void What_is_blind_and_lost_agrees_with_the_score_and_with_the_pyramids()
    {
        Visibility visibility = Rooms.Visibility;
        Placement placement = Rooms.Placement;
        double all = visibility.Grid.Count;

        Assert.Equal(1 - placement.Score, visibility.Blind.Count() / all, 1e-12);
        Assert.Equal(placement.Contributions[0], visibility.Lost[0].Count / all, 1e-12);
        Assert.Equal(TwoStoreys.PyramidVoxels / all, visibility.ShareSeenBy(1), 1e-12);
    }

    [Fact]
    public void Blind_follows_the_rule_of_the_objective()
    {
        // No point is seen from two sides.
        Visibility visibility = ReviewOf(TwoStoreys.Place(objective: "triangulation")).Visibility;

        Assert.Equal(visibility.Grid.Count, visibility.Blind.Count());
        Assert.All(visibility.Lost, lost => Assert.Equal(0, lost.Count));
    }

    [Fact]
    public void Each_storey_is_cut_at_eye_level_and_ends_at_its_ceiling() =>
        Assert.Equal([new(1, 0, 2, 0, 20, 12), new(2, 2, 4, 20, 40, 32)], Rooms.Storeys);

    [Fact]
    public void The_interior_leaves_out_a_window_recess_but_not_a_wing()
    {
        var air = new VoxelMask(new(new(default, new(10, 10, 1)), 40, 40, 1));
        foreach (Voxel v in VoxelMask.Full(air.Grid).Voxels())
            air[v] = v is { X: >= 2, Y: < 20 } or { X: < 2, Y: 5 or 6 } or { X: >= 36 };

        Assert.Equal(new(new(0.5, 0, 0), new(10, 10, 1)), VoxelCounts.Interior(air));
    }

    [Fact]
    public void Blind_spots_come_largest_first_each_with_its_thickest_point()
    {
        var mask = new VoxelMask(new(new(default, new(10, 10, 10)), 20, 20, 20));
        foreach (Voxel v in VoxelMask.Full(mask.Grid).Voxels())
        {
            bool inCube = v is { X: >= 2 and < 7, Y: >= 2 and < 7, Z: >= 2 and < 7 };
            bool inTail = v is { X: >= 7, Y: 2, Z: 2 };
            mask[v] = inCube || inTail || v is { X: < 2, Y: < 2, Z: < 2 };
        }

        List<BlindSpot> spots = BlindSpot.Largest(mask, 6);

        Assert.Equal([("A", (125 + 13) / 8.0), ("B", 1)], spots.Select(spot => (spot.Label, spot.Size)));
        Assert.Equal(new(2.25, 2.25, 2.25), spots[0].Centre);
        Assert.Equal(new(new(1, 1, 1), new(10, 3.5, 3.5)), spots[0].Bounds);
    }

    [Fact]
    public void The_letters_of_spots_that_lie_one_over_the_other_both_show()
    {
        var bitmap = new Bitmap(300, 300, Colour.White);
        BlindSpot low = new("", 1, new(1, 1, 0), default);
        var symbols = new PlanSymbols(new BitmapCanvas(bitmap), new(new(0, 2), PixelsPerMetre: 100, 200, 200), default);

        symbols.Mark([], [low, low with { Centre = new(1, 1, 2) }]);

        // Two discs with a radius of 13.5 pixels. The rim of one takes a sliver off the other.
        int dark = Enumerable.Range(0, 300 * 300).Count(i => bitmap[i % 300, i / 300].R < 128);
        Assert.Equal(2 * Math.PI * 13.5 * 13.5, dark, 50.0);
    }

    [Theory]
    [InlineData(20, "1", "0%")]
    [InlineData(16, "1", "≤ 25%")]
    [InlineData(12, "0", "≤ 50%")]
    [InlineData(2, "0", "≤ 100%")]
    public void The_heat_maps_grade_a_column_by_its_distance_from_the_apex(int x, string cameras, string blind)
    {
        // A column d metres off the axis is blind in its top d of 2 metres. The cut lies 0.75 m under the camera.
        Assert.Equal(cameras, LabelOf(HeatMap.OfCameraCount(Rooms.Visibility, Rooms.Storeys[1], "")));
        Assert.Equal(blind, LabelOf(HeatMap.OfBlindShare(Rooms.Visibility, Rooms.Storeys[1])));

        string LabelOf(HeatMap map) => map.Legend[map.Columns[20 * 41 + x]].Label;
    }

    [Fact]
    public void A_plan_has_walls_dark_and_people_green_with_Y_upward_on_their_own_storey()
    {
        var viewport = new PlanViewport(new(-1, 5), PixelsPerMetre: 40, 240, 240);
        Bitmap[] plans =
        [
            .. Rooms.Storeys.Select(storey =>
            {
                var bitmap = new Bitmap(240, 240, Palette.Blind);
                new TopView(Rooms.Scene, viewport, storey, (float)storey.Floor + 1.2f).DrawOver(bitmap);
                return bitmap;
            }),
        ];

        Assert.Equal(
            [Colour.Dark, Palette.Dynamic, Palette.Blind],
            new[] { plans[0][40, 120], plans[0][160, 80], plans[0][160, 160] }
        );
        Assert.Equal([Colour.Dark, Palette.Blind], new[] { plans[1][40, 120], plans[1][160, 80] });
    }

    [Fact]
    public void A_plan_of_one_corner_of_a_room_is_grey_up_to_its_edge_and_white_outdoors()
    {
        var corner = new PlanViewport(new(-1, 1), PixelsPerMetre: 40, 80, 80);
        var bitmap = new Bitmap(80, 80, Colour.White);

        new TopView(Rooms.Scene, corner, Rooms.Storeys[0], 1.2f).DrawOver(bitmap);

        Assert.Equal([Palette.Solid, Colour.White, Colour.White], new[] { bitmap[75, 5], bitmap[20, 5], bitmap[75, 60] });
    }

    [Fact]
    public void A_camera_picture_shows_the_person_where_the_lens_puts_them()
    {
        Camera camera = Rooms.Placement.Cameras[0];
        using var renderer = new CpuRenderer(Rooms.Scene, 1);

        Bitmap picture = renderer.Render([camera], footage => CameraPicture.Shade(footage, []))[0];

        // The person's top is 1 m right, 1 m up and 1.6 m ahead, and the focal length is 100.
        Assert.InRange(picture[162, 37].G - picture[162, 37].R, 100, 255);
        Assert.InRange(picture[37, 37].G - picture[37, 37].R, 0, 5);
    }

    [Fact]
    public void Places_are_written_in_the_units_and_axes_of_the_scene()
    {
        var point = new Vec3(1.2345, 2, 0.0001);

        Assert.Equal(["1.23", "2.00", "0.00"], new UnitFormatter(SceneAxes.World).Coordinates(point));
        Assert.Equal(["48.6", "0.0", "−78.7"], new UnitFormatter(new(LengthUnit.In, UpAxis.Y)).Coordinates(point, 0.001));
    }

    private static ReportData ReviewOf(Placement placement)
    {
        using var renderer = new CpuRenderer(placement.Site.Scene, 1);
        return ReportData.Of(placement, renderer);
    }
}
