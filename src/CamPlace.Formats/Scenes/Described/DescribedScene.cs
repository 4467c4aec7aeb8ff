using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Plans;
using Clipper2Lib;

namespace CamPlace.Formats.Scenes.Described;

/// <summary>Builds what a config describes. It works in metres with Z up, and returns scene coordinates.</summary>
internal sealed class DescribedScene(SceneConfig config, SceneAxes axes)
{
    private const double DefaultFigureM = 1.75;
    private const double RowStepM = 0.8;

    private readonly Affine toScene =
        Affine.Scaling(1 / axes.MetresPerUnit) * (axes.Up == UpAxis.Y ? Affine.ZUpToYUp : Affine.Identity);

    private readonly Affine toMetres =
        Affine.Scaling(axes.MetresPerUnit) * (axes.Up == UpAxis.Y ? Affine.YUpToZUp : Affine.Identity);

    private double StoreyHeight =>
        config.Room?.HeightM
        ?? config.Parts?.Select(part => part.Plan?.HeightM).FirstOrDefault(height => height is not null)
        ?? PlanConfig.DefaultHeightM;

    /// <param name="parts">The box around the scene's files.</param>
    public IEnumerable<Shape> Shapes(Box parts)
    {
        Shape[] built =
        [
            .. config.Room is { } room ? Room(room) : [],
            .. (config.Walls ?? []).Select(Wall),
            .. (config.Boxes ?? []).Select(Block),
            .. (config.Prisms ?? []).Select(Prism),
        ];
        Box site = parts.IsEmpty ? Box.Empty : Box.Around([toMetres * parts.Min, toMetres * parts.Max]);
        site = site.Union(new Model(built).Bounds);
        Vec3 middle = site.IsEmpty ? default : site.Centre;
        IEnumerable<Shape> figures = (config.Figures ?? []).Select((figure, index) => Person(figure, index, middle));
        return new Model([.. built, .. figures]).Transformed(toScene).Shapes;
    }

    /// <summary>The shapes of the whole scene, with the door gaps cut into them.</summary>
    public Shape[] WithDoors(Shape[] shapes)
    {
        foreach ((int index, DoorConfig door) in (config.Doors ?? []).Index())
        {
            string key = $"scene.doors[{index}]";
            PathD line = Line([door.From, door.To], key);
            double bottom = Base(door.Base, key);
            double height = door.HeightM ?? PlanModel.DefaultDoorHeightM;
            var gap = new DoorGap(Prisms.At(line[0], bottom), Prisms.At(line[1], bottom), height);
            Shape?[] cut = Array.ConvertAll(shapes, shape => Cut(shape, gap));
            if (!cut.OfType<Shape>().Any())
            {
                throw new ConfigException(
                    key,
                    FormattableString.Invariant($"no wall runs within {DoorGap.ReachM} m of it. ")
                        + "Put from and to on a wall, and base on the floor; 'inspect --picture' shows where those are."
                );
            }
            shapes = [.. cut.Zip(shapes, (changed, original) => changed ?? original)];
        }
        return shapes;
    }

    private Shape? Cut(Shape shape, DoorGap gap) =>
        shape.Role is Role.Static or Role.Transparent && gap.Cut(shape.First.Transformed(toMetres)) is { } rest
            ? shape with { Frames = [rest.Transformed(toScene)] }
            : null;

    /// <summary>Single faces that look inward, with a wall for each side, so that a result can name it.</summary>
    private IEnumerable<Shape> Room(RoomConfig room)
    {
        PathD outline = Outline(room.Corners, "scene.room.corners");
        yield return new("floor", [Prisms.Level([outline], 0, facesUp: true)]);
        yield return new("ceiling", [Prisms.Level([outline], room.HeightM, facesUp: false)]);

        PathD corners = Line(room.Corners, "scene.room.corners");
        for (int i = 0; i < corners.Count; i++)
        {
            PathD side = [corners[i], corners[(i + 1) % corners.Count]];
            Surface wall = Prisms.Sheets([Clipper.IsPositive(corners) ? Clipper.ReversePath(side) : side], 0, room.HeightM);
            yield return new($"wall {i + 1}", [wall]) { Kind = ObjectKind.Wall };
        }
        yield return new("room", [Prisms.Solid([outline], 0, room.HeightM)]) { Kind = ObjectKind.Room, Role = Role.Ignored };
    }

    private Shape Wall(WallConfig wall, int index)
    {
        string key = $"scene.walls[{index}]";
        PathsD area = PlanPoints.Wall(Line(wall.Line, $"{key}.line"), wall.ThicknessM, $"{key}.line");
        double bottom = Base(wall.Base, key);
        return new(wall.Name ?? $"partition {index + 1}", [Prisms.Solid(area, bottom, bottom + (wall.HeightM ?? StoreyHeight))])
        {
            Kind = ObjectKind.Wall,
            Role = wall.Role ?? Role.Static,
        };
    }

    private Shape Block(SceneBoxConfig box, int index)
    {
        string key = $"scene.boxes[{index}]";
        if (!(box.Max - box.Min is { X: > 0, Y: > 0, Z: > 0 }))
            throw new ConfigException(key, $"the box from {box.Min} to {box.Max} is empty. Put max above min on every axis.");

        (Vec3 min, Vec3 max) = Box.Around([toMetres * box.Min, toMetres * box.Max]);
        if (Math.Max(min.Length, max.Length) > PlanPoints.FarthestM)
            throw new ConfigException(key, "it is out of range. Check its units.");
        PathD outline = [new(min.X, min.Y), new(max.X, min.Y), new(max.X, max.Y), new(min.X, max.Y)];
        return new(box.Name ?? $"box {index + 1}", [Prisms.Solid([outline], min.Z, max.Z)]) { Role = box.Role };
    }

    private Shape Prism(PrismConfig prism, int index)
    {
        string key = $"scene.prisms[{index}]";
        double bottom = Base(prism.Base, key);
        PathD outline = Outline(prism.Corners, $"{key}.corners");
        Surface solid = Prisms.Solid([outline], bottom, bottom + (prism.HeightM ?? StoreyHeight));
        return new(prism.Name ?? $"prism {index + 1}", [solid]) { Role = prism.Role };
    }

    private Shape Person(FigureConfig figure, int index, Vec3 middle)
    {
        string key = $"scene.figures[{index}]";
        string name = figure.Name ?? "person";
        bool roams = config.Roam?.Any(new SceneObject(name, Role.Dynamic, [Mesh.Empty]).Matches) == true;
        PointD place =
            figure.At is { } at ? Line([at], $"{key}.at")[0]
            : roams ? WaitingPlace(index, middle)
            : throw new ConfigException(key, $"it has no place. Give 'at: [x, y]', or let it roam with 'scene.roam: [{name}]'.");
        Affine pose =
            Affine.Translation(Prisms.At(place, Base(figure.Base, key)))
            * Affine.Rotation(Vec3.UnitZ, double.DegreesToRadians(figure.FacingDeg ?? 0))
            * Affine.Scaling(figure.HeightM ?? DefaultFigureM);
        return new(name, [Figure.OfUnitHeight.Transformed(pose)]) { Role = Role.Dynamic };
    }

    /// <summary>Where a figure is before it roams: in a row, since figures that touched would roam as one.</summary>
    private PointD WaitingPlace(int index, Vec3 middle) =>
        new(middle.X + RowStepM * (index - (config.Figures!.Count - 1) / 2.0), middle.Y);

    private double Base(double? coordinate, string key) =>
        Math.Abs(coordinate ?? 0) * axes.MetresPerUnit <= PlanPoints.FarthestM
            ? (coordinate ?? 0) * axes.MetresPerUnit
            : throw new ConfigException($"{key}.base", "it is out of range. Check its units.");

    private PathD Line(IReadOnlyList<IReadOnlyList<double>> points, string key) =>
        PlanPoints.Line(OnPlan(points), key, axes.MetresPerUnit);

    private PathD Outline(IReadOnlyList<IReadOnlyList<double>> corners, string key) =>
        PlanPoints.Outline(OnPlan(corners), key, axes.MetresPerUnit);

    /// <summary>Where Y is up, the scene's z runs down the plan.</summary>
    private IReadOnlyList<IReadOnlyList<double>> OnPlan(IReadOnlyList<IReadOnlyList<double>> points) =>
        axes.Up == UpAxis.Y ? [.. points.Select(point => point is [var x, var z] ? [x, -z] : point)] : points;
}
