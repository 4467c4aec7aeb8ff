namespace CamPlace.Formats.Scenes.Models;

/// <summary>
/// Counts the objects and triangles of nested instances without expanding them: a few lines can describe billions of objects.
/// </summary>
/// <param name="contents">An item's own triangles, and the items that it holds with the copies of each.</param>
internal sealed class InstanceCounter<T>(
    string path,
    Func<T, (long Triangles, IEnumerable<(T Item, double Copies)> Children)> contents
)
    where T : notnull
{
    private readonly Dictionary<T, (double Objects, double Triangles, int Height)> known = [];

    /// <returns>The triangles under <paramref name="root"/>.</returns>
    /// <exception cref="Core.InputException">They pass a limit, or an item contains itself.</exception>
    public long Check(T root) => (long)Count(root, 0).Triangles;

    private (double Objects, double Triangles, int Height) Count(T item, int depth)
    {
        SceneLimits.CheckNesting(path, depth);
        if (known.TryGetValue(item, out var total))
            return total;

        (long own, IEnumerable<(T Item, double Copies)> children) = contents(item);
        total = (1, own, 0);
        foreach ((T child, double copies) in children)
        {
            (double objects, double triangles, int height) = Count(child, depth + 1);
            total = (total.Objects + copies * objects, total.Triangles + copies * triangles, Math.Max(total.Height, height + 1));
        }
        SceneLimits.CheckObjects(path, total.Objects);
        SceneLimits.CheckTriangles(path, total.Triangles);
        SceneLimits.CheckNesting(path, total.Height);
        return known[item] = total;
    }
}
