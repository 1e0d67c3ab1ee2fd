/** The channels that the operator defines, their formats, and one try at sending to one. */
@NullMarked
package io.sluice.controller.notify.channel;

import org.jspecify.annotations.NullMarked;
