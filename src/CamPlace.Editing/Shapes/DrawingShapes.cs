using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Editing.Sites;

namespace CamPlace.Editing.Shapes;

/// <summary>A drawing's corrections. They are in its own coordinates, which its part may shift, turn or scale.</summary>
internal sealed class DrawingShapes(Underlay drawing, SceneAxes axes)
{
    private const int Decimals = 4;

    private Vec3 UnitX => drawing.Frame.X - drawing.Frame.Origin;

    private Vec3 UnitY => drawing.Frame.Y - drawing.Frame.Origin;

    /// <summary>Whether a box on the drawing is a box on the page too.</summary>
    private bool IsUpright => Math.Abs(UnitX.Normalized().X * UnitX.Normalized().Y) < 1e-9;

    public static Config WithPart(Config config, int index, Func<PartConfig, PartConfig> change) =>
        config with
        {
            Scene = config.Scene with { Parts = [.. config.Scene.Parts!.Select((part, i) => i == index ? change(part) : part)] },
        };

    public static Config WithPlan(Config config, int index, Func<PlanConfig, PlanConfig> change) =>
        WithPart(config, index, part => part with { Plan = change(part.Plan ?? new()) });

    public Dictionary<ShapeKind, ShapeList> Lists() =>
        new()
        {
            [ShapeKind.Outline] = List(plan => plan.Outline, (plan, areas) => plan with { Outline = areas }, OfArea, ToArea),
            [ShapeKind.Crop] = List<AreaConfig>(
                plan => plan.Crop is { } crop ? [crop] : null,
                (plan, areas) => plan with { Crop = areas?[^1] },
                OfArea,
                ToArea
            ),
            [ShapeKind.Erase] = List(plan => plan.Erase, (plan, areas) => plan with { Erase = areas }, OfArea, ToArea),
            [ShapeKind.Wall] = List(plan => plan.Walls, (plan, walls) => plan with { Walls = walls }, OfWall, ToWall),
        };

    private ShapeList<T> List<T>(
        Func<PlanConfig, IReadOnlyList<T>?> get,
        Func<PlanConfig, IReadOnlyList<T>?, PlanConfig> set,
        Func<T, Shape> toShape,
        Func<Shape, T?, T> toItem
    )
        where T : class =>
        new(
            config => get(config.Scene.Parts![drawing.Part].Plan ?? new()),
            (config, items) => WithPlan(config, drawing.Part, plan => set(plan, items)),
            toShape,
            toItem
        )
        {
            IsOnDrawing = true,
        };

    private Shape OfArea(AreaConfig area) =>
        area switch
        {
            { Min: { } min, Max: { } max } when IsUpright => new([ToPage(min), ToPage(max)], IsBox: true),
            { Min: { } min, Max: { } max } => new([ToPage(min), ToPage([max[0], min[1]]), ToPage(max), ToPage([min[0], max[1]])]),
            _ => new([.. (area.Corners ?? []).Select(ToPage)]),
        };

    private AreaConfig ToArea(Shape shape, AreaConfig? old)
    {
        if (!shape.IsBox)
            return new() { Corners = [.. shape.Points.Select(ToDrawing)] };
        if (shape.Points is not [var first, var second])
            throw new InputException("a box needs two opposite corners. Give those alone.");

        PlanPoint[] around = [first, new(second.X, first.Y), second, new(first.X, second.Y)];
        double[][] corners = Array.ConvertAll(around, ToDrawing);
        return IsUpright ? new() { Min = Extreme(Enumerable.Min), Max = Extreme(Enumerable.Max) } : new() { Corners = corners };

        double[] Extreme(Func<IEnumerable<double>, double> pick) =>
            [pick(corners.Select(corner => corner[0])), pick(corners.Select(corner => corner[1]))];
    }

    private Shape OfWall(PlanWallConfig wall) => new([.. wall.Line.Select(ToPage)]) { ThicknessM = wall.ThicknessM };

    private PlanWallConfig ToWall(Shape shape, PlanWallConfig? old) =>
        new()
        {
            Line = [.. shape.Points.Select(ToDrawing)],
            ThicknessM = shape.ThicknessM,
            Role = old?.Role,
        };

    private PlanPoint ToPage(IReadOnlyList<double> point) =>
        axes.Round(axes.WorldToPlan(drawing.Frame.Origin + UnitX * point[0] + UnitY * point[1]));

    private double[] ToDrawing(PlanPoint point)
    {
        Vec3 offset = axes.PlanToWorld(point) - drawing.Frame.Origin;
        return [Along(UnitX), Along(UnitY)];

        double Along(Vec3 unit) => Math.Round(offset.Dot(unit) / unit.Dot(unit), Decimals) + 0.0;
    }
}
