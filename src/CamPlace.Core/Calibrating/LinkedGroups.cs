namespace CamPlace.Core.Calibrating;

/// <summary>The connected components of a graph, found with few questions about its edges.</summary>
internal static class LinkedGroups
{
    public static List<List<T>> Of<T>(IEnumerable<T> items, Func<T, T, bool> links)
    {
        List<List<T>> groups = [];
        foreach (T item in items)
        {
            List<List<T>> joined = groups.FindAll(group => group.Exists(member => links(member, item)));
            groups.RemoveAll(joined.Contains);
            groups.Add([.. joined.SelectMany(group => group), item]);
        }
        return groups;
    }
}
