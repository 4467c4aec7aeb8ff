using CamPlace.Core;
using CamPlace.Core.Configuration;

namespace CamPlace.Editing.Shapes;

/// <summary>One list of shapes in a config, such as its zones.</summary>
internal abstract class ShapeList
{
    /// <summary>Whether its coordinates are a drawing's own, and its shapes have no heights.</summary>
    public bool IsOnDrawing { get; init; }

    public abstract IReadOnlyList<Shape> Read(Config config);

    /// <param name="index">Null to add the shape.</param>
    /// <param name="shape">Null to remove the one at the index.</param>
    /// <exception cref="InputException">There is no such shape, or the list cannot hold this one.</exception>
    public abstract Config Put(Config config, int? index, Shape? shape);
}

/// <param name="set">It gets null for an empty list.</param>
/// <param name="toItem">It also gets the item that is replaced, if any, to keep the keys that a shape lacks.</param>
internal sealed class ShapeList<T>(
    Func<Config, IReadOnlyList<T>?> get,
    Func<Config, IReadOnlyList<T>?, Config> set,
    Func<T, Shape> toShape,
    Func<Shape, T?, T> toItem
) : ShapeList
    where T : class
{
    public override IReadOnlyList<Shape> Read(Config config) => [.. (get(config) ?? []).Select(toShape)];

    public override Config Put(Config config, int? index, Shape? shape)
    {
        List<T> items = [.. get(config) ?? []];
        T? replaced = null;
        if (index is { } at)
        {
            replaced = items.ElementAtOrDefault(at) ?? throw new InputException($"there is no shape {at}. Reload the page.");
            items.RemoveAt(at);
        }

        if (shape is not null)
            items.Insert(index ?? items.Count, toItem(shape, replaced));
        return set(config, items.Count > 0 ? items : null);
    }
}
