using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes;
using static CamPlace.Tests.Scenes.Loading;

namespace CamPlace.Tests.Scenes;

public sealed class SceneAssemblerTests : IDisposable
{
    private readonly TempFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_cell_needs_no_config_and_the_run_says_what_it_assumed()
    {
        Scene scene = new SceneConfig().With(Cell).Load();

        scene.Spans(default, new(5, 6, 3));
        Assert.All(scene.Objects, item =>
            Assert.Equal(item.Matches("person") || item.Matches("robot_*"), item.Role == Role.Dynamic)
        );
        Assert.Collection(
            scene.Assumptions,
            text => Assert.Contains("suggests Z", text),
            text => Assert.Contains("suggests m (5 x 6 m, 3 m high)", text),
            text => Assert.Contains("dynamic by name", text)
        );
    }

    [Theory]
    [InlineData("Human.001", Role.Dynamic)]
    [InlineData("worker2", Role.Dynamic)]
    [InlineData("KUKARobot", Role.Dynamic)]
    [InlineData("two people", Role.Dynamic)]
    [InlineData("ROBOTS", Role.Dynamic)]
    [InlineData("robotarm", Role.Dynamic)]
    [InlineData("robot on table", Role.Dynamic)]
    [InlineData("lab_worker", Role.Dynamic)]
    [InlineData("worker_desk", Role.Static)]
    [InlineData("rack for robots", Role.Static)]
    [InlineData("robot_table", Role.Static)]
    [InlineData("RobotCell", Role.Static)]
    [InlineData("personnel_gate", Role.Static)]
    [InlineData("manifold", Role.Static)]
    public void An_object_is_dynamic_if_it_is_named_as_a_person_or_a_robot(string name, Role role) =>
        Assert.Equal(role, Plain.With(Boxes("a.obj", SceneAxes.World, (name, default, new(1, 1, 1)))).Load().Objects[0].Role);

    [Fact]
    public void Patterns_replace_the_default_and_ignore_beats_the_rest()
    {
        SceneConfig config = Plain with
        {
            Dynamic = ["PALLET", "fence*"],
            Transparent = ["fence_*"],
            Ignore = ["fence_posts", "ceiling"],
        };

        Scene scene = config.With(Cell).Load();

        Assert.Equal(
            [Role.Static, Role.Dynamic, Role.Transparent, Role.Ignored],
            new[] { "person", "pallet", "fence_panel", "fence_posts" }.Select(name => scene.Named(name).Role)
        );
    }

    [Fact]
    public void A_pattern_that_matches_nothing_is_refused_under_its_key()
    {
        Assert.StartsWith("scene.dynamic: 'humn*' matches no object", (Plain with { Dynamic = ["humn*"] }).With(Cell).Refusal());
        Assert.StartsWith("scene.ignore: 'x'", (Plain with { Ignore = ["door", "x"] }).With(Cell).Refusal());
        Assert.StartsWith("scene.transparent: 'x'", (Plain with { Transparent = ["x"] }).With(Cell).Refusal());
    }

    [Fact]
    public void A_later_part_answers_to_its_file_name_but_the_room_does_not()
    {
        string later = Boxes("robot2.obj", SceneAxes.World, ("link", default, new(1, 1, 1)));

        Scene scene = (Plain with { Dynamic = ["robot*"] }).With(Cell, later).Load();

        Assert.Equal((Role.Static, Role.Dynamic), (scene.Named("floor").Role, scene.Named("link").Role));
    }

    [Fact]
    public void A_part_is_converted_then_scaled_turned_and_shifted_in_scene_coordinates()
    {
        string path = Boxes("a.obj", new(LengthUnit.Cm, UpAxis.Z), ("box", default, new(1, 2, 3)));
        var part = new PartConfig
        {
            File = path,
            Units = LengthUnit.Cm,
            Up = UpAxis.Z,
            Scale = 2,
            RotateDeg = new(0, 90, 0),
            Translate = new(10, 20, 30),
        };

        Scene scene = (Plain with { Units = LengthUnit.Mm, Up = UpAxis.Y }).With(part).Load();

        scene.Spans(new(10 - 4000, 20, 30 - 2000), new(10, 20 + 6000, 30), 0.01);
    }

    [Fact]
    public void Parts_in_other_units_and_axes_meet_in_those_of_the_first_and_the_resolved_config_repeats_it()
    {
        string room = Boxes("room.obj", new(LengthUnit.Mm, UpAxis.Z), ("room", default, new(6, 5, 3)));
        string person = Boxes("person.obj", SceneAxes.World, ("person", new(1, 1, 0), new(1.5, 1.5, 1.8)));
        string shelf = folder.Write("shelf.glb", Samples.Box("glb"));

        (Scene scene, SceneConfig resolved) = SceneLoader.Load(AutoAxes.With(room, person, shelf), new(), default);

        Assert.Equal(new(LengthUnit.Mm, UpAxis.Z), scene.Axes);
        scene.Named("person").Frames[0].Bounds.Spans(new(1, 1, 0), new(1.5, 1.5, 1.8));
        scene.Named("box").Frames[0].Bounds.Spans(new(0, -1, 0), new(2, 0, 3));
        Assert.Equal(
            scene.Objects.SelectMany(item => item.Frames[0].Corners.ToArray()),
            resolved.Load().Objects.SelectMany(item => item.Frames[0].Corners.ToArray())
        );
    }

    [Theory]
    [InlineData(6, 4, 2.7)]
    [InlineData(20, 2, 3)]
    [InlineData(120, 60, 9)]
    public void A_nameless_room_with_a_cupboard_is_understood_in_metres_or_millimetres_either_way_up(double x, double y, double z)
    {
        foreach (SceneAxes axes in (SceneAxes[])[SceneAxes.World, new(LengthUnit.M, UpAxis.Y), new(LengthUnit.Mm, UpAxis.Y)])
        {
            string path = Boxes("a.obj", axes, ("a", default, new(x, y, z)), ("b", new(1, 0.5, 0), new(2, 1, 1)));
            Assert.Equal(axes, AutoAxes.With(path).Load().Axes);
        }
    }

    [Theory]
    [InlineData("person", 1.8)]
    [InlineData("door", 2.05)]
    public void A_person_or_a_door_tells_rarer_units_apart(string name, double height)
    {
        foreach (LengthUnit units in (LengthUnit[])[LengthUnit.Cm, LengthUnit.In, LengthUnit.Ft])
        {
            string path = Boxes(
                "a.obj",
                new(units, UpAxis.Z),
                ("hall", default, new(14, 20, 9)),
                (name, default, new(0.8, 0.3, height))
            );
            Assert.Equal(units, AutoAxes.With(path).Load().Axes.Units);
        }
    }

    [Theory]
    [InlineData(4, 3, 2.4)]
    [InlineData(6, 4, 2.7)]
    [InlineData(20, 2, 3)]
    [InlineData(14, 20, 9)]
    [InlineData(60, 40, 12)]
    public void A_wrong_guess_is_called_doubtful_and_names_the_true_unit(double x, double y, double z)
    {
        foreach (LengthUnit units in (LengthUnit[])[LengthUnit.Cm, LengthUnit.In, LengthUnit.Ft])
        {
            string path = Boxes("a.obj", new(units, UpAxis.Z), ("a", default, new(x, y, z)));

            Scene scene = (AutoAxes with { Up = UpAxis.Z }).With(path).Load();

            string said = Assert.Single(scene.Assumptions);
            Assert.Contains($" {units.ToString().ToLowerInvariant()} ({x} x {y} m, {z} m high)", said);
            Assert.True(scene.Axes.Units == units || scene.Doubts.Contains(said), said);
        }
    }

    [Fact]
    public void A_named_person_leaves_no_doubt_of_the_unit() =>
        Assert.DoesNotContain(AutoAxes.With(Cell).Load().Assumptions, text => text.Contains("doubtful"));

    [Fact]
    public void A_room_in_centimetres_that_declares_metres_gets_a_warning()
    {
        SceneObject room = Shapes.Static(Shapes.Cuboid(default, new(5, 6, 3)), "room");
        string path = folder.Write("room.glb", ModelWriter.Of([room], new(LengthUnit.Cm, UpAxis.Y)).Write("glb"));

        Assert.Contains("suggests cm (5 x 6 m, 3 m high)", Assert.Single(AutoAxes.With(path).Load().Assumptions));
    }

    [Fact]
    public void What_a_file_declares_is_used_with_a_warning_and_can_be_overridden()
    {
        string path = folder.Write(
            "cell.glb",
            ModelWriter.Of(Plain.With(Cell).Load().Objects, new(LengthUnit.Mm, UpAxis.Z)).Write("glb")
        );

        Scene declared = AutoAxes.With(path).Load();

        Assert.Equal(new(LengthUnit.Mm, UpAxis.Y), declared.Axes with { Origin = default });
        Assert.Contains(declared.Assumptions, text => text.Contains("declares Y up, but looks Z up"));
        Assert.Contains(declared.Doubts, text => text.Contains("makes it 8366.6 m across, so it is read in mm"));
        (Plain with { Units = LengthUnit.Mm }).With(path).Load().Bounds.Spans(default, new(5, 6, 3));
    }

    [Fact]
    public void Correcting_the_unit_in_a_resolved_config_corrects_the_model()
    {
        SceneConfig resolved = SceneLoader.Load(AutoAxes.With(Cell), new(), default).Resolved;

        (resolved with { Units = LengthUnit.Dm }).Load().Bounds.Spans(default, new(0.5, 0.6, 0.3));
    }

    [Fact]
    public void No_parts_is_empty_space() => Assert.Empty((Plain with { Parts = [] }).Load().Objects);

    [Fact]
    public void Parts_that_lie_a_country_apart_are_refused() =>
        Assert.Contains(
            "200 km",
            Plain.With(new PartConfig { File = Cell }, new PartConfig { File = Cell, Translate = new(0, 5e6, 0) }).Refusal()
        );

    private string Boxes(string file, SceneAxes axes, params (string Name, Vec3 Min, Vec3 Max)[] boxes) =>
        folder.Write(
            file,
            ModelWriter.Of(boxes.Select(box => Shapes.Static(Shapes.Cuboid(box.Min, box.Max), box.Name)), axes).Write("obj")
        );
}
