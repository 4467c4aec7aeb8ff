using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

public sealed class MovementTests : IDisposable
{
    private readonly TempFolder folder = new();

    // 2 by 3 by 1 m, with the middle of its base at (1, 1.5, 0).
    private PartConfig Cart => new() { File = folder.Write("cart.obj", Samples.Box("obj")) };

    private PartConfig Flag => new() { File = folder.Write("flag.gltf", Samples.Gltf) };

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Placements_turn_a_part_on_the_spot_and_shift_it()
    {
        PartConfig part = Cart with { Placements = [new(), new() { Translate = new(10, 0, 0), RotateDeg = new(0, 0, 90) }] };

        SceneObject cart = Plain.With(part).Load().Objects[0];

        Assert.Equal(Role.Dynamic, cart.Role);
        cart.Frames[0].Bounds.Spans(default, new(2, 3, 1));
        cart.Frames[1].Bounds.Spans(new(9.5, 0.5, 0), new(12.5, 2.5, 1));
    }

    [Fact]
    public void A_walk_takes_even_steps_and_faces_along_each_leg()
    {
        PartConfig part = Cart with
        {
            Waypoints = [default, new(3, 0, 0), new(3, 0, 0), new(3, 5, 0)],
            Frames = 5,
            FacingDeg = 0,
        };

        IReadOnlyList<Mesh> frames = Plain.With(part).Load().Objects[0].Frames;

        Assert.Equal(
            [new(0, 0, 0.5), new(2, 0, 0.5), new(3, 1, 0.5), new(3, 3, 0.5), new Vec3(3, 5, 0.5)],
            frames.Select(Centre)
        );
        Assert.Equal([2, 2, 3, 3, 3], frames.Select(frame => Math.Round(frame.Bounds.Size.X, 4)));
    }

    [Fact]
    public void A_round_trip_does_not_count_its_start_twice()
    {
        PartConfig part = Cart with { Waypoints = [default, new(4, 0, 0), default], Frames = 4 };

        Assert.Equal([0, 2, 4, 2], Plain.With(part).Load().Objects[0].Frames.Select(frame => Centre(frame).X));
    }

    [Fact]
    public void A_walk_in_a_Y_up_scene_stays_upright()
    {
        PartConfig part = Cart with { Waypoints = [default, new(0, 0, -6)], Frames = 2, FacingDeg = 0 };

        Scene scene = (Plain with { Up = UpAxis.Y }).With(part).Load();

        scene.Axes.ToScene(scene.Objects[0].Frames[1].Bounds).Spans(new(-0.5, 0, -7), new(0.5, 3, -5));
    }

    [Fact]
    public void Only_the_named_objects_of_a_file_walk()
    {
        Scene scene = Plain
            .With(
                new PartConfig
                {
                    File = Cell,
                    Moving = ["person"],
                    Waypoints = [new(1, 1, 0), new(3, 2, 0)],
                }
            )
            .Load();

        Assert.Equal(8, scene.Named("person").Frames.Count);
        Assert.Single(scene.Objects, item => item.Frames.Count > 1);
    }

    [Fact]
    public void A_skin_follows_its_bone_through_the_animation_and_the_rest_stands_still()
    {
        Scene scene = AutoAxes.With(Flag with { Animation = "raise", Frames = 4 }).Load();

        Assert.Equal([1, 2, 3, 4], scene.Named("flag").Frames.Select(frame => Math.Round(frame.Bounds.Max.Z, 4)));
        Assert.Equal((Role.Dynamic, Role.Static), (scene.Named("flag").Role, scene.Named("sign").Role));
    }

    [Fact]
    public void An_animation_plays_along_a_walk()
    {
        PartConfig part = Flag with { Frames = 2, Waypoints = [default, new(0, 0, 9)] };

        Scene scene = AutoAxes.With(part).Load();

        scene.Axes.ToScene(scene.Named("flag").Frames[1].Bounds).Spans(new(-0.5, 0, 9), new(0.5, 3, 9));
    }

    [Fact]
    public void Keys_that_contradict_each_other_or_do_nothing_are_refused_by_name()
    {
        Vec3[] way = [default, new(1, 0, 0)];
        (string Key, PartConfig Part)[] cases =
        [
            ("placements", Cart with { Waypoints = way, Placements = [new()] }),
            ("role", Cart with { Waypoints = way, Role = Role.Static }),
            ("waypoints", Cart with { Waypoints = [default, default] }),
            ("moving", Cart with { Waypoints = way, Moving = ["nobody"] }),
            ("frames", Cart with { Frames = 3 }),
            ("frames", new() { File = folder.Write("still.glb", Samples.Box("glb")), Frames = 3 }),
            ("joints_file", Cart with { JointsFile = "a.csv" }),
            ("animation", Cart with { Animation = "0" }),
            ("animation", Flag with { Animation = "run" }),
        ];

        Assert.All(cases, each => Assert.StartsWith($"scene.parts[0].{each.Key}: ", Plain.With(each.Part).Refusal()));
    }

    [Fact]
    public void The_example_scores_its_result_the_same_when_it_is_read_back()
    {
        double Score(params string[] arguments) =>
            (double)Camplace.Run([.. arguments, "--renderer", "cpu", "--no-report", "--json"]).Json["score"];
        string config = Repository.File("configs/movement.yaml");
        string result = folder["a/result.json"];

        double best = Score("optimize", "--config", config, "--max-views", "12", "--out", folder["a"]);

        Assert.Equal(best, Score("evaluate", "--config", result, "--cameras", result, "--out", folder["b"]));
    }

    private static Vec3 Centre(Mesh frame) => frame.Bounds.Centre.Round(4);
}
