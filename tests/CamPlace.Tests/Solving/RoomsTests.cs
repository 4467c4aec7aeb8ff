using CamPlace.Core.Cameras;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Formats.Configs;
using CamPlace.Optimization;
using CamPlace.Optimization.Reuse;
using CamPlace.Optimization.Studies;
using CamPlace.Planning;
using CamPlace.Rendering.Cpu;

namespace CamPlace.Tests.Solving;

/// <summary>The default solver in a building whose rooms share no sight.</summary>
public class RoomsTests
{
    /// <summary>Closed rooms of 4 × 4 × 3 m along X, with a partition of 0.1 m at every multiple of 4 m.</summary>
    public static Site RowOfRooms(int rooms, params string[] settings) =>
        Divided([.. Enumerable.Range(1, rooms).Select(room => 4.0 * room)], settings);

    [Fact]
    public void Corners_are_the_upper_ones_of_the_room_that_a_point_is_in()
    {
        var shape = new RoomShape(RowOfRooms(3).Surfaces.Tree);
        var random = new Random(1);
        Vec3[] corners = [new(4.05, 0, 3), new(4.05, 4, 3), new(7.95, 0, 3), new(7.95, 4, 3)];

        Vec3[] drawn = [.. Enumerable.Range(0, 40).Select(_ => shape.DrawCorner(new(6, 1.5, 1), 100, random).Value.Position)];

        Assert.All(drawn, position => Assert.InRange(corners.Min(position.DistanceTo), 0.05, 0.15));
        Assert.Equal(4, drawn.Select(position => corners.MinBy(position.DistanceTo)).Distinct().Count());
    }

    [Fact]
    public void Move_stops_before_a_partition_and_slides_along_it()
    {
        Vec3 reached = new RoomShape(RowOfRooms(2).Surfaces.Tree).MoveWithin(new(3, 1, 2), new(5, 2, 2));

        Assert.InRange(reached.X, 3.85, 3.94);
        Assert.Equal((2, 2), (reached.Y, reached.Z));
    }

    [Fact]
    public void Change_affects_only_the_cameras_of_its_room()
    {
        Site site = RowOfRooms(3, "cameras.count=4");
        using var renderer = new CpuRenderer(site.Scene, 1);
        var problem = new PlacementProblem(site, renderer, 1);
        Vec3[] positions = [new(0.1, 0.1, 2.9), new(4.2, 0.1, 2.9), new(8.2, 0.1, 2.9), new(7.8, 3.9, 2.9)];
        Pose[] poses = [.. positions.Select(at => Pose.LookingAt(at, new(4 * Math.Floor(at.X / 4) + 2, 2, 1)))];
        var study = new Study(problem, new() { Budget = new(Views: 10), StartAt = problem.Values(poses) }, null, default);
        IReadOnlyList<Sample> samples = study.Start.Samples;
        var interactions = new Interactions(study);

        Assert.Equal([3], interactions.Affected(study.Start, [samples[0], null, samples[2], samples[3]]));
        Assert.Empty(interactions.Affected(study.Start, [null, samples[1], samples[2], samples[3]]));
    }

    [Theory, InlineData(1), InlineData(2)]
    public void Cameras_go_to_the_largest_rooms(int seed)
    {
        // Of twelve rooms, every third is 4 m long and the others 1.5 m. A camera sees more than half of a large one, so
        // more than all of a small one, and more than a second camera would add.
        double[] ends = [.. Enumerable.Range(0, 4).SelectMany(i => new[] { 7 * i + 1.5, 7 * i + 3, 7 * i + 7 })];
        Site site = Divided(ends, ["cameras={count: 4, fov_deg: 90, resolution: [64, 48]}"]);
        using var renderer = new CpuRenderer(site.Scene, 1);
        var problem = new PlacementProblem(site, renderer, 1);

        Summary search = Solvers.Run(Solvers.Default, problem, new() { Budget = new(Views: 1000), Seed = seed });

        IEnumerable<int> rooms = problem.Cameras(search.Best).Select(camera => ends.Count(end => end < camera.Pose.Position.X));
        Assert.Equal([2, 5, 8, 11], rooms.Order());
    }

    /// <param name="ends">Where each room ends along X.</param>
    private static Site Divided(double[] ends, string[] settings)
    {
        IEnumerable<string> partitions = ends[..^1].Select(x => $"{{min: [{x - 0.05}, 0, 0], max: [{x + 0.05}, 4, 3]}}");
        string[] all =
        [
            $"scene.room={{corners: [[0, 0], [{ends[^1]}, 0], [{ends[^1]}, 4], [0, 4]], height_m: 3}}",
            $"scene.boxes=[{string.Join(", ", partitions)}]",
            "region={voxel_size_m: 0.25}",
            .. settings,
        ];
        using var problem = PlanningProblem.Open(ConfigFile.Read(null, all.Select(Override.Parse)));
        return problem.Site;
    }
}
