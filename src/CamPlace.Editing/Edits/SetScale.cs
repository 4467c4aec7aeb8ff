using CamPlace.Core;
using CamPlace.Core.Cameras;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Shapes;
using CamPlace.Editing.Sites;
using CamPlace.Planning;

namespace CamPlace.Editing.Edits;

/// <summary>Gives the real distance between two points of a drawing. What was placed on it keeps its place there.</summary>
internal sealed record SetScale(PlanPoint From, PlanPoint To, double Metres) : Edit
{
    /// <summary>How far a measured unit may be from a real one, which allows for clicking by eye.</summary>
    private const double UnitTolerance = 0.05;

    public override Change Apply(EditContext context)
    {
        Underlay drawing = context.Storey.Drawing
            ?? throw new InputException($"{context.Storey.Name} is not traced from a drawing. Set scene.units in its config.");
        Vec3 from = context.ToWorld(From, height: 0);
        Vec3 to = context.ToWorld(To, height: 0);
        double factor = Metres / from.DistanceTo(to);
        if (!double.IsFinite(factor) || factor <= 0)
            throw new InputException("a scale needs two different points, and a distance above zero. Give them again.");

        return drawing.SheetSize is { } size
            ? ScaleSheet(context, drawing, OnSheet(from, drawing, size), OnSheet(to, drawing, size), factor)
            : ChooseUnit(context, drawing, factor);
    }

    /// <summary>A point in pixels or points from the sheet's top left.</summary>
    private static double[] OnSheet(Vec3 point, Underlay drawing, (double Width, double Height) size)
    {
        return [Along(drawing.Across, size.Width), Along(drawing.Down, size.Height)];

        double Along(Vec3 side, double length) => Math.Round(length * (point - drawing.TopLeft).Dot(side) / side.Dot(side), 2);
    }

    /// <summary>A DXF is drawn to scale, so all that can be wrong is its unit.</summary>
    private static Change ChooseUnit(EditContext context, Underlay drawing, double factor)
    {
        PartConfig part = context.Plan.Config.Scene.Parts![drawing.Part];
        if (!part.File.EndsWith(".dxf", StringComparison.OrdinalIgnoreCase))
            throw new InputException($"{part.File}: a map has its own scale. Correct 'resolution' in that file.");

        double current = drawing.Frame.X.DistanceTo(drawing.Frame.Origin) / (part.Scale ?? 1);
        LengthUnit unit = Enum.GetValues<LengthUnit>().Except([LengthUnit.Auto]).MinBy(Error);
        if (Error(unit) > UnitTolerance)
        {
            throw new InputException(
                $"{part.File}: by this distance, its unit is {current * factor:G3} m, which is none of mm, cm, dm, m, in and ft. "
                + "Check the points and the distance."
            );
        }

        EditedPlan plan = Stretched(context, drawing, unit.InMetres() / current);
        Config config = DrawingShapes.WithPart(plan.Config, drawing.Part, own => own with { Units = unit });

        // The scene's unit would otherwise follow the drawing's, and every height in the config would mean another.
        config = config with { Scene = config.Scene with { Units = context.Axes.Units } };
        return new(plan with { Config = config }, NoticeOf(context, drawing, $"by this distance, its unit is {Words.Of(unit)}"));

        double Error(LengthUnit candidate) => Math.Abs(Math.Log(current * factor / candidate.InMetres()));
    }

    /// <summary>An area that is on other storeys too cannot follow, as their drawings keep their scales.</summary>
    private static bool Follows(EditContext context, ShapeList list, Shape shape)
    {
        LiveSite live = context.Workspace.Require();
        IEnumerable<int> storeys = Enumerable.Range(0, live.Storeys.Count).Where(storey => shape.IsOn(live, storey));
        return list.IsOnDrawing || storeys.SequenceEqual([context.StoreyIndex]);
    }

    private static string NoticeOf(EditContext context, Underlay drawing, string outcome)
    {
        Config config = context.Plan.Config;
        IEnumerable<Shape> leftBehind =
            from list in StoreyShapes.Lists(context.Workspace, context.Storey).Values
            from shape in list.Read(config)
            where shape.IsOn(context.Workspace.Require(), context.StoreyIndex) && !Follows(context, list, shape)
            select shape;
        string warning = leftBehind.Any() ? " Areas that reach into other storeys have not moved with it: check them." : "";
        return $"{Path.GetFileName(config.Scene.Parts![drawing.Part].File)}: {outcome}.{warning}";
    }

    /// <summary>The plan with the storey's cameras and shapes moved as the drawing's points move at a new scale.</summary>
    private static EditedPlan Stretched(EditContext context, Underlay drawing, double factor)
    {
        if (context.Workspace.Live is not { } live)
            return context.Plan;

        SceneAxes axes = context.Axes;
        Config config = context.Plan.Config;
        foreach (ShapeList list in StoreyShapes.Lists(context.Workspace, context.Storey).Values)
        {
            // A DXF's corrections are in its own unit, whichever that is.
            if (list.IsOnDrawing && drawing.SheetSize is null)
                continue;
            foreach ((int index, Shape shape) in list.Read(config).Index())
            {
                if (Follows(context, list, shape))
                    config = list.Put(config, index, shape with { Points = [.. shape.Points.Select(MovePoint)] });
            }
        }

        return new(config, [.. context.Plan.Cameras.Select(each => each with { Camera = Moved(each.Camera) })]);

        Vec3 Move(Vec3 point) => (drawing.Frame.Origin + (point - drawing.Frame.Origin) * factor) with { Z = point.Z };

        PlanPoint MovePoint(PlanPoint point) => axes.Round(axes.WorldToPlan(Move(axes.PlanToWorld(point))));

        Camera Moved(Camera camera) =>
            live.StoreyAt(camera.Pose.Position.Z) == context.StoreyIndex
                ? camera with { Pose = camera.Pose with { Position = Move(camera.Pose.Position) } }
                : camera;
    }

    private Change ScaleSheet(EditContext context, Underlay drawing, double[] from, double[] to, double factor)
    {
        EditedPlan plan = Stretched(context, drawing, factor);
        double partScale = plan.Config.Scene.Parts![drawing.Part].Scale ?? 1;
        var scale = new PlanScaleConfig { From = from, To = to, Metres = Metres / partScale };
        Config config = DrawingShapes.WithPlan(plan.Config, drawing.Part, own => own with { Scale = scale });
        return new(plan with { Config = config }, NoticeOf(context, drawing, "the scale is set"))
        {
            Fallback = refusal => refusal.Key == $"scene.parts[{drawing.Part}].plan" ? WithSheetAsFloor() : null,
        };

        // With no wall there is no floor, and so no plan to draw the walls on.
        Change WithSheetAsFloor()
        {
            double toMetres = factor / partScale;
            double[] corner = [Math.Round(drawing.Across.Length * toMetres, 3), Math.Round(drawing.Down.Length * toMetres, 3)];
            AreaConfig[] sheet = [new() { Min = [0, 0], Max = corner }];
            return new(
                plan with { Config = DrawingShapes.WithPlan(config, drawing.Part, own => own with { Outline = sheet }) },
                "No wall was found, so the whole sheet is the floor. Draw the walls, and then delete the floor's outline."
            );
        }
    }
}
