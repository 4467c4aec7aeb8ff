using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Core.Geometry;
using CamPlace.Editing.Plans;
using CamPlace.Editing.Shapes;
using CamPlace.Editing.Sites;

namespace CamPlace.Editing.Edits;

internal abstract record ShapeEdit(ShapeKind Kind) : Edit
{
    protected ShapeList ListIn(EditContext context)
    {
        context.Workspace.Require();
        return StoreyShapes.Lists(context.Workspace, context.Storey).GetValueOrDefault(Kind)
            ?? throw new InputException($"{context.Storey.Name} is not traced from a drawing. Correct its model file instead.");
    }
}

/// <param name="Index">The shape to replace; null to add one. A missing name or height is filled in.</param>
internal sealed record PutShape(ShapeKind Kind, Shape Shape, int? Index = null) : ShapeEdit(Kind)
{
    private const string ZonedObjective = "coverage";

    public override Change Apply(EditContext context)
    {
        ShapeList list = ListIn(context);
        foreach (PlanPoint? point in Shape.Points)
            context.ToWorld(point ?? throw new InputException("a point of the shape is null. Give its x and y."), height: 0);

        Config config = context.Plan.Config;
        IReadOnlyList<Shape> others = list.Read(config);
        config = list.Put(config, Index, Completed(context, list, others));
        string? notice = null;

        // Someone who has chosen no objective and draws a zone means coverage. Any other choice stands, and is refused.
        if (Kind == ShapeKind.Zone && context.Workspace.Require().Site.Config.Objective.Type == new ObjectiveConfig().Type)
        {
            config = config with { Objective = config.Objective with { Type = ZonedObjective } };
            notice = $"Zones belong to the {ZonedObjective} objective, so that is what is scored now.";
        }

        return new(context.Plan with { Config = config }, notice) { Added = Index is null ? new(Kind, others.Count) : null };
    }

    private Shape Completed(EditContext context, ShapeList list, IReadOnlyList<Shape> others)
    {
        // A polygon of the config that has no heights is on every storey, and stays so until it is given one.
        if (list.IsOnDrawing || (Index is not null && Shape is { Bottom: null, Top: null }))
            return Shape;

        // A region on one storey would leave the others with no plan to draw on.
        Box all = context.Workspace.Require().Bounds;
        bool isRegion = Kind is ShapeKind.RegionBox or ShapeKind.RegionPolygon;
        Interval heights = isRegion ? new(all.Min.Z, all.Max.Z) : context.Storey.Heights;
        return Shape with
        {
            Name = Shape.Name ?? Names.Free(Kind == ShapeKind.Zone ? "zone " : "private ", others.Select(other => other.Name)),
            Bottom = Shape.Bottom ?? context.Axes.Round(context.Axes.HeightInScene(heights.Min)),
            Top = Shape.Top ?? context.Axes.Round(context.Axes.HeightInScene(heights.Max)),
        };
    }
}

internal sealed record DeleteShape(ShapeKind Kind, int Index) : ShapeEdit(Kind)
{
    public override Change Apply(EditContext context) =>
        new(context.Plan with { Config = ListIn(context).Put(context.Plan.Config, Index, shape: null) });
}
