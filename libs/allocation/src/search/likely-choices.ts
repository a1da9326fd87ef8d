import { costOn, type Model } from '../model/model';

/** Dearer than its cheapest by this many of the model's coarse weights, a stand is a last resort. */
export const LAST_RESORT = 10;

/**
 * For each stay, how many of its choices come before the last resorts. Remote stands are often most
 * of a stay's choices, and a stay that needs one is put there by the moves that displace it.
 */
export const likelyChoices = (model: Model): Int32Array =>
  Int32Array.from(model.choices, (stands, stay) => {
    const limit = costOn(model, stay, stands.at(0) ?? 0) + LAST_RESORT * model.scale.coarse;
    return stands.findLastIndex((stand) => costOn(model, stay, stand) <= limit) + 1;
  });
