using System.Globalization;
using CamPlace.Core.Cameras;

namespace CamPlace.Core.Placing;

/// <summary>So many cameras of one model.</summary>
/// <param name="Price">That of one camera; null if the config gives none.</param>
public sealed record EquipmentItem(string Model, int Count, double? Price)
{
    /// <summary>It is multiplied in decimal, so that three at 0.1 cost exactly 0.3.</summary>
    public double? Cost => (double?)((decimal?)Price * Count);
}

/// <summary>The cameras to buy, by model in the config's order. Fixed cameras are bought already, and are not listed.</summary>
public sealed record Equipment(IReadOnlyList<EquipmentItem> Items)
{
    /// <summary>The total; null if a listed model has no price.</summary>
    public double? Cost => Items.All(item => item.Cost is not null) ? (double)Items.Sum(item => (decimal)item.Cost!) : null;

    /// <summary>An amount of money for people: whole, or with at least two decimals.</summary>
    public static string AmountText(double amount) =>
        amount.ToString(double.IsInteger(amount) ? "#,0" : "#,0.00####", CultureInfo.InvariantCulture);

    /// <summary>Null if none of the site's models has a price.</summary>
    internal static Equipment? Of(Site site, IReadOnlyList<Camera> cameras)
    {
        if (site.Models.All(model => model.Price is null))
            return null;

        // A given camera may stand for a fixed one of its name, without being marked as fixed.
        Camera[] bought = [.. cameras.Where(camera => !camera.IsFixed && !site.Fixed.Any(own => own.Name == camera.Name))];
        return new([
            .. from model in site.Models.Concat(bought.Select(camera => camera.Model)).DistinctBy(model => model.Name)
            let count = bought.Count(camera => camera.Model.Name == model.Name)
            where count > 0
            select new EquipmentItem(model.Name, count, model.Price),
        ]);
    }
}
