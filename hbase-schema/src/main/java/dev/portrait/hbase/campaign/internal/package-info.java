/** What a campaign needs: the file that addresses an audience, and the start of its experiment. */
@NullMarked
package dev.portrait.hbase.campaign.internal;

import org.jspecify.annotations.NullMarked;
